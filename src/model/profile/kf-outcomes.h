/* The first stage of the pipeline: each shape is faired and fitted, or found in the cache. */
#pragma once

#include "model/profile/kf-profile.h"

/** Fills the zeroed `outcomes` of @profile. Without @fit, shapes are only faired. */
gboolean kf_outcomes_compute(KfProfile *profile, gboolean fit, const KfProfileJob *job,
                             GError **error);
void kf_outcome_clear(KfOutcome *outcome);

/** The part of the tolerance that the lines and arcs may use. */
double kf_settings_fit_tolerance(const KfSettings *settings);
