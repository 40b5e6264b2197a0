#include "app/methods/kf-method-scores.h"

/* A fit is repeated up to this often, until this many seconds have gone into it. */
#define MOST_RUNS 5
#define ENOUGH_TIME 0.25

KfSettings kf_method_scores_settings(const KfSettings *settings) {
    KfSettings plain = kf_settings_default();
    plain.form = KF_FORM_ARCS;
    plain.tolerance = settings->tolerance;
    plain.side = settings->side;
    plain.weld = settings->weld;
    plain.fair = settings->fair;
    return plain;
}

static double limit_of(const KfProfile *profile) {
    double limit = 0;
    for (guint i = 0; i < profile->drawing->shapes->len; i++) {
        const KfOutcome *outcome = &profile->outcomes[i];
        if (outcome->fit != NULL) /* A whole circle is written as one piece. */
            limit += kf_path_is_circle(outcome->fit->path, NULL, NULL)
                         ? 1
                         : kf_fit_limit(outcome->source, profile->settings.tolerance);
    }
    return limit;
}

static void score(KfMethodScores *self, KfDrawing *drawing, const KfSettings *settings, int runs,
                  GCancellable *cancel) {
    KfMethodScore *own = &self->methods[settings->method];
    own->seconds = INFINITY;
    for (double spent = 0; runs > 0 && spent < ENOUGH_TIME; runs--) {
        g_autoptr(GError) error = NULL;
        g_autoptr(KfProfile) profile =
            kf_profile_compute(drawing, settings, &(KfProfileJob){.cancel = cancel}, &error);
        if (profile == NULL || !kf_profile_check(profile, &error)) {
            own->failure = g_strdup(error->message);
            return;
        }
        *own = (KfMethodScore){profile->n_pieces, profile->error_bound,
                               fmin(own->seconds, profile->fit_seconds), NULL};
        spent += profile->fit_seconds;
        /* The limit knows nothing of welding, and counts each short line. */
        if (isnan(self->limit) && !settings->weld)
            self->limit = limit_of(profile);
    }
}

KfMethodScores *kf_method_scores_new(KfDrawing *drawing, const KfSettings *settings, gboolean timed,
                                     GCancellable *cancel) {
    KfMethodScores *self = g_new0(KfMethodScores, 1);
    KfSettings plain = kf_method_scores_settings(settings);
    self->tolerance = settings->tolerance;
    self->limit = NAN;
    for (plain.method = 0; plain.method < KF_N_METHODS; plain.method++)
        score(self, drawing, &plain, timed ? MOST_RUNS : 1, cancel);
    if (g_cancellable_is_cancelled(cancel))
        g_clear_pointer(&self, kf_method_scores_free);
    return self;
}

void kf_method_scores_free(KfMethodScores *self) {
    for (int i = 0; i < KF_N_METHODS; i++)
        g_free(self->methods[i].failure);
    g_free(self);
}
