/* Seeded random geometry for property tests. */
#pragma once

#include "geometry/kf-contour.h"

/** A NURBS of degree 2 to 7 about 100 mm across: open or periodic, rational or not, sometimes with
 * repeated control points and knots. It may have cusps and cross itself. */
KfNurbs *kf_random_nurbs(GRand *rand);
/** A closed, wavy cubic of about @radius around @centre that does not cross itself. */
KfContour *kf_random_blob(GRand *rand, KfVec2 centre, double radius);
/** How many cases a property test runs: @quick, or $KERF_CASES if that is set. */
guint kf_test_cases(guint quick);
