/* Tessellation by greatest deviation (Ju and Chu). */
#pragma once

#include "methods/fit/kf-fit.h"

/** The fewest chords within a proven @tolerance, in z too where the contour has it. */
KfFit *kf_fit_chords(const KfContour *contour, double tolerance, GCancellable *cancel,
                     GError **error);
