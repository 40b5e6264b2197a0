/* Three bounds, of which the least holds:
 *
 * - Matching: two Béziers with equal weights are never further apart than their control points.
 * - Point: the largest distance from one point of the other stretch.
 * - Ring: both stretches lie in thin rings about the circle through the first. Where the second
 *   crosses a radius of that circle, the rings' widths bound the distance along it.
 *
 * The last two enclose a quadratic function of position by its Bernstein coefficients. */
#include "methods/compare/kf-ceiling.h"

#include "methods/forms/kf-conic.h"

#include <float.h>

#define ROOM (KF_MAX_DEGREE + 1)
/* An arc of about 150°; the conic of a longer one has a far-off control point. */
#define LARGEST_BULGE 0.75
/* Of the radius; closer to the ring's centre, distances to the circle lose their digits. */
#define CLEAR_OF_CENTRE 1e-3
/* Weights that agree to this share move a point by less than rounding does. */
#define SAME_WEIGHT (4 * DBL_EPSILON)

typedef struct {
    double low, high;
} Range;

/* Its points are NULL for an arc that is too long. */
static KfBezier as_bezier(KfSpanPart stretch, KfControl *room) {
    if (!kf_span_is_exact(stretch.span))
        return kf_bezier_part(stretch.span->bezier, stretch.u0, stretch.u1, room);
    KfArc arc = kf_arc_part(stretch.span->arc, stretch.u0, stretch.u1);
    if (arc.bulge != 0)
        return fabs(arc.bulge) <= LARGEST_BULGE ? kf_arc_conic(arc, room) : (KfBezier){0};
    room[0] = kf_control(arc.a);
    room[1] = kf_control(arc.b);
    return (KfBezier){room, 1};
}

static double matching_bound(KfBezier a, KfBezier b, gboolean reversed) {
    if (a.degree != b.degree)
        return INFINITY;
    double largest = 0;
    for (int i = 0; i <= a.degree; i++) {
        KfControl p = a.points[i], q = b.points[reversed ? a.degree - i : i];
        if (fabs(p.w - q.w) > SAME_WEIGHT * p.w)
            return INFINITY;
        largest = fmax(largest, kf_vec2_distance(kf_control_xy(p), kf_control_xy(q)));
    }
    return largest;
}

/* The control points in the frame at @origin whose x runs along the unit vector @axis. */
static void in_frame(KfBezier span, KfVec2 origin, KfVec2 axis, KfVec2 *out) {
    for (int i = 0; i <= span.degree; i++)
        out[i] = kf_vec2_unrotate(kf_vec2_sub(kf_control_xy(span.points[i]), origin), axis);
}

/* Encloses @k |x|² - 2 @m x.y along a span whose control points lie @at. */
static Range enclose(KfBezier span, const KfVec2 *at, double k, double m) {
    int n = span.degree;
    double scaled[ROOM], binomial = 1;
    for (int i = 0; i <= n; i++) {
        scaled[i] = binomial * span.points[i].w;
        binomial = binomial * (n - i) / (i + 1);
    }
    Range range = {INFINITY, -INFINITY};
    for (int sum = 0; sum <= 2 * n; sum++) {
        double value = 0, weight = 0;
        for (int i = MAX(0, sum - n); i <= MIN(n, sum); i++) {
            int j = sum - i;
            weight += scaled[i] * scaled[j];
            value +=
                scaled[i] * scaled[j] * (k * kf_vec2_dot(at[i], at[j]) - m * (at[i].y + at[j].y));
        }
        range = (Range){fmin(range.low, value / weight), fmax(range.high, value / weight)};
    }
    return range;
}

static double point_bound(KfBezier span, KfVec2 point) {
    KfVec2 at[ROOM];
    in_frame(span, point, kf_vec2(1, 0), at);
    return sqrt(enclose(span, at, 1, 0).high);
}

/* A span seen from the circle of curvature k that runs along x through the origin. */
typedef struct {
    Range side;  /* its signed distances from the circle */
    Range along; /* tan(angle about the centre) / k, over all of it */
    Range ends;  /* the same at its ends, between which it takes every value */
} Polar;

static gboolean to_polar(KfBezier span, KfVec2 origin, KfVec2 axis, double k, Polar *out) {
    KfVec2 at[ROOM];
    in_frame(span, origin, axis, at);
    out->along = out->ends = (Range){INFINITY, -INFINITY};
    for (int i = 0; i <= span.degree; i++) {
        if (!(1 - k * at[i].y > CLEAR_OF_CENTRE))
            return FALSE;
        double along = at[i].x / (1 - k * at[i].y);
        out->along = (Range){fmin(out->along.low, along), fmax(out->along.high, along)};
        if (i == 0 || i == span.degree)
            out->ends = (Range){fmin(out->ends.low, along), fmax(out->ends.high, along)};
    }
    Range g = enclose(span, at, k, 1);
    out->side = (Range){-g.high / (1 + sqrt(fmax(1 + k * g.high, 0))),
                        -g.low / (1 + sqrt(fmax(1 + k * g.low, 0)))};
    return TRUE;
}

static KfCeiling ring_bound(KfBezier from, KfBezier to) {
    KfVec2 middle = kf_bezier_point(from, 0.5);
    KfArc circle = kf_arc_through(kf_control_xy(from.points[0]), middle,
                                  kf_control_xy(from.points[from.degree]));
    KfVec2 origin = kf_arc_point(circle, 0.5), axis = kf_arc_tangent(circle, 0.5);
    double k = from.degree > 1 ? kf_arc_curvature(circle) : 0;
    Polar a, b;
    if (kf_vec2_equal(circle.a, circle.b) || !to_polar(from, origin, axis, k, &a) ||
        !to_polar(to, origin, axis, k, &b))
        return (KfCeiling){INFINITY, FALSE};
    double across = fmax(a.side.high - b.side.low, b.side.high - a.side.low);
    /* Beyond the radii that the second stretch crosses, its nearer end serves. */
    double outermost = fmax(fmax(a.side.high, -a.side.low), fmax(b.side.high, -b.side.low));
    double beyond = fmax(fmax(b.ends.low - a.along.low, a.along.high - b.ends.high), 0) *
                    (1 + fabs(k) * outermost);
    return (KfCeiling){hypot(across, beyond), beyond > 0};
}

KfCeiling kf_ceiling(KfSpanPart from, KfSpanPart to, KfVec2 near, double enough) {
    KfControl from_room[ROOM], to_room[ROOM];
    KfBezier a = as_bezier(from, from_room), b = as_bezier(to, to_room);
    if (a.points == NULL)
        return (KfCeiling){INFINITY, FALSE};
    double bound = point_bound(a, near);
    if (bound <= enough || b.points == NULL)
        return (KfCeiling){bound, FALSE};
    bound = fmin(bound, fmin(matching_bound(a, b, FALSE), matching_bound(a, b, TRUE)));
    if (bound <= enough)
        return (KfCeiling){bound, FALSE};
    KfCeiling ring = ring_bound(a, b);
    return (KfCeiling){fmin(bound, ring.bound), ring.overhangs};
}
