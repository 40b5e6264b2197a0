/* Rational Bézier spans with positive weights. Geometry is in XY; z is carried along. */
#pragma once

#include "geometry/kf-limits.h"
#include "geometry/kf-vec.h"

/** A control point: its true position (not multiplied by the weight) and its weight. */
typedef struct {
    double x, y, z, w;
} KfControl;

static inline KfControl kf_control(KfVec2 p) { return (KfControl){p.x, p.y, 0, 1}; }
static inline KfVec2 kf_control_xy(KfControl c) { return (KfVec2){c.x, c.y}; }
/** The point that divides @a and @b at @t in homogeneous space: one step of de Casteljau. */
KfControl kf_control_lerp(KfControl a, KfControl b, double t);

/** A view of @degree + 1 control points that are held elsewhere. */
typedef struct {
    const KfControl *points;
    int degree;
} KfBezier;

/** A point with its first two derivatives. */
typedef struct {
    KfVec2 p, d1, d2;
} KfJet;

/** Signed curvature in 1/mm; 0 where the curve stands still. */
double kf_jet_curvature(KfJet jet);

KfVec2 kf_bezier_point(KfBezier span, double t);
double kf_bezier_z(KfBezier span, double t);
KfJet kf_bezier_jet(KfBezier span, double t);
/** The unit tangent as @t is approached from above, or from below if @before: the two differ at
 * a cusp. Repeated control points are fine. Zero only for a span that is a point. */
KfVec2 kf_bezier_tangent(KfBezier span, double t, gboolean before);
/** The stretch from @t0 to @t1, whose control points are written to @room. */
KfBezier kf_bezier_part(KfBezier span, double t0, double t1, KfControl *room);
gboolean kf_bezier_is_rational(KfBezier span);
/** The box of the control points, which holds the span. */
KfBox kf_bezier_hull(KfBezier span);
/** The smallest box that holds the span. */
KfBox kf_bezier_box(KfBezier span);
double kf_bezier_length(KfBezier span, double t0, double t1);
/** The parameters inside (0, 1) where @direction · r′(t) changes sign, ascending. @roots has room
 * for 2 * KF_MAX_DEGREE. */
int kf_bezier_extremes(KfBezier span, KfVec2 direction, double *roots);
/** The parameter of the point nearest to @p. */
double kf_bezier_nearest(KfBezier span, KfVec2 p);
