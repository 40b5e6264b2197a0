/* Equal-leg biarcs through a point series (Yoo). */
#pragma once

#include "methods/fit/kf-fit.h"

/** Tessellates the free-form spans and fits biarcs to the points; the steps share @tolerance. */
KfFit *kf_fit_points(const KfContour *contour, double tolerance, GCancellable *cancel,
                     GError **error);
