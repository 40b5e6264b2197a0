/* How each fitting method does on a drawing. Needs no display, and runs on any thread. */
#pragma once

#include "model/profile/kf-profile.h"

#define KF_N_METHODS (KF_FIT_POINTS + 1)

typedef struct {
    guint n_pieces;
    double error_bound; /* mm */
    double seconds;
    char *failure; /* why there is no fit, or NULL */
} KfMethodScore;

typedef struct {
    double tolerance;
    KfMethodScore methods[KF_N_METHODS];
    double limit; /* of the count, see kf_fit_limit(); NAN if it is unknown */
} KfMethodScores;

/** Fits arcs without an offset, with the rest of @settings. With @timed, a quick fit is repeated
 * and its best time taken. NULL if it was cancelled. */
KfMethodScores *kf_method_scores_new(KfDrawing *drawing, const KfSettings *settings, gboolean timed,
                                     GCancellable *cancel);
void kf_method_scores_free(KfMethodScores *self);
/** @settings with all that has no bearing on the scores at one fixed value. */
KfSettings kf_method_scores_settings(const KfSettings *settings);
