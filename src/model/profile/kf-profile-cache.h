/* Looking up and keeping the work done on one shape. */
#pragma once

#include "model/profile/kf-profile.h"

/** All that decides a shape's fit, besides its contour. */
typedef struct {
    KfFitOptions fit;
    gboolean chords;
} KfFitKey;

/** These return a new reference, or NULL. @self may be NULL in all. */
KfFit *kf_profile_cache_find_fit(KfProfileCache *self, KfContour *contour, const KfFitKey *key);
KfFairing *kf_profile_cache_find_fairing(KfProfileCache *self, KfPoints *points,
                                         const KfFairOptions *options);

void kf_profile_cache_keep_fit(KfProfileCache *self, KfContour *contour, const KfFitKey *key,
                               KfFit *fit);
void kf_profile_cache_keep_fairing(KfProfileCache *self, KfPoints *points,
                                   const KfFairOptions *options, KfFairing *fairing);

/** Ends a job: forgets what has not been used since the call before last. */
void kf_profile_cache_sweep(KfProfileCache *self);
