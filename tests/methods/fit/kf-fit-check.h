/* Checks a fit by dense sampling, with none of the fitter's own means. */
#pragma once

#include "methods/fit/kf-fit.h"

/** Fits @contour and asserts all that a fit promises: the bound is within the tolerance, no sample
 * in either direction exceeds it, pieces join up, and smooth places stay smooth. */
KfFit *kf_checked_fit(const KfContour *contour, const KfFitOptions *options);

/** The largest distance of dense samples of @contour from the pieces that stand for them. */
double kf_sampled_error(const KfContour *contour, const KfPath *path);
/** The jump in direction, in radians, at the start of piece @index. */
double kf_kink_at(const KfPath *path, guint index);
