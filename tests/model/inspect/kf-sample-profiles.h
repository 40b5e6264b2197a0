/* Small profiles for the tests of pictures. */
#pragma once

#include "model/profile/kf-profile.h"

/** The profile of one @contour, which it takes. */
KfProfile *kf_sample_profile(KfContour *contour, const KfSettings *settings);
/** An ellipse about the origin, counter-clockwise. */
KfContour *kf_sample_ellipse(double a, double b);
/** A square about the origin, counter-clockwise. */
KfContour *kf_sample_square(double side);
