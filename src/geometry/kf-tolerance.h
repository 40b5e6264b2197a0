/* Thresholds for rounding, one per quantity. The accuracy a user asks for is a setting. */
#pragma once

#include <float.h>
#include <math.h>

#define KF_LENGTH_EPS 1e-9 /* mm; points this close coincide (about 500 ulps at 10 m) */
#define KF_ANGLE_EPS 1e-9  /* rad; directions this close are the same */
#define KF_PARAM_EPS 1e-12 /* of a span; parameters this close are the same */

/* mm; an error under a tenth of the finest tolerance is mere rounding. */
#define KF_ROUNDING_ERROR 1e-7

/* rad; pieces that meet within this angle have a common tangent. */
#define KF_KINK_EPS 1e-7

/* rad (0.5 degrees); spans that meet within this angle are one smooth run. */
#define KF_SMOOTH_ANGLE 0.008726646259971648

/* The share of a tolerance that a fit may use. The rest is for the decimals of an export. */
#define KF_FIT_SHARE 0.99

/** The rounding noise, in mm, of a point computed from coordinates as large as @magnitude. */
static inline double kf_noise(double magnitude) { return 16 * DBL_EPSILON * fabs(magnitude); }
