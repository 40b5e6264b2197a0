/* Measured points and their fairing, added to a scene. */
#pragma once

#include "model/profile/kf-profile.h"
#include "render/kf-scene.h"

typedef struct {
    gboolean points, residuals, combs;
} KfFairShown;

/** Immutable, so that a worker may draw it. */
typedef struct KfFairScene KfFairScene;

/** Takes its own reference. */
KfFairScene *kf_fair_scene_new(KfProfile *profile, KfFairShown shown);
void kf_fair_scene_free(KfFairScene *self);
/** A KfLayerFunc for the KfFairScene @data. */
void kf_fair_scene_draw(KfScene *scene, gpointer data);

/** The fairing of a shape, or NULL. */
static inline const KfFairing *kf_profile_fairing(const KfProfile *profile, guint shape) {
    return profile->outcomes != NULL ? profile->outcomes[shape].fairing : NULL;
}
KfFairTally kf_profile_fair_tally(const KfProfile *profile);
