/* The C2 cubic spline through given points. */
#pragma once

#include "geometry/kf-nurbs.h"

typedef struct {
    gboolean closed;      /* periodic; the first point is not repeated at the end */
    const double *params; /* ascending, one to a point and one more if closed; NULL: chord length */
    const KfVec3 *start;  /* derivative at the first point; NULL: no curvature there */
    const KfVec3 *end;    /* the same at the last */
} KfInterpolation;

/** Needs 2 points, or 3 if closed. Without `params`, repeated points count once. An open curve has
 * two control points more than points, and its knots are the parameters. */
KfNurbs *kf_interpolate(const KfVec3 *points, guint n, KfInterpolation how, GError **error);
