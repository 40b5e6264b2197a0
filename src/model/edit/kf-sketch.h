/* The contour that each drawing tool makes of the points put down so far. All fail with
 * KF_ERROR_EMPTY while those are too few or give no shape. */
#pragma once

#include "geometry/kf-contour.h"

/** A point put down, and for the pen the lever that was pulled out of it, as a vector. */
typedef struct {
    KfVec2 at;
    KfVec2 lever;
} KfSketchPoint;

typedef struct {
    const KfSketchPoint *points;
    guint n;
    gboolean closed;
    int degree;       /* of a B-spline */
    double tolerance; /* mm; of a freehand stroke */
} KfSketch;

typedef KfContour *(*KfSketchFunc)(const KfSketch *sketch, GError **error);

/** Cubic Bézier segments, and lines between points without levers. */
KfContour *kf_sketch_pen(const KfSketch *sketch, GError **error);
/** A uniform B-spline. An open one has a lower degree while its points are too few. */
KfContour *kf_sketch_bspline(const KfSketch *sketch, GError **error);
/** The C2 cubic spline through the points. */
KfContour *kf_sketch_through(const KfSketch *sketch, GError **error);
KfContour *kf_sketch_freehand(const KfSketch *sketch, GError **error);
KfContour *kf_sketch_polyline(const KfSketch *sketch, GError **error);
/** From the first point to the second, through the third. */
KfContour *kf_sketch_arc(const KfSketch *sketch, GError **error);
/** The centre, then a point on the circle. */
KfContour *kf_sketch_circle(const KfSketch *sketch, GError **error);
/** The centre, the end of one axis, and a point as far from that axis as the other reaches. */
KfContour *kf_sketch_ellipse(const KfSketch *sketch, GError **error);
/** Two opposite corners; it runs counter-clockwise. */
KfContour *kf_sketch_rectangle(const KfSketch *sketch, GError **error);
