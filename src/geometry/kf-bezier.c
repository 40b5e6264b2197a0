#include "geometry/kf-bezier.h"

#include "geometry/kf-bernstein.h"
#include "geometry/kf-tolerance.h"

#include <string.h>

#define ROOM (KF_MAX_DEGREE + 1)
#define LENGTH_ACCURACY 1e-11 /* of the length of the control polygon */
#define LENGTH_DEPTH 20
/* Below this share of a span's size, a derivative gives no trustworthy direction. */
#define STANDSTILL 1e-7

KfControl kf_control_lerp(KfControl a, KfControl b, double t) {
    if (t == 0 || t == 1)
        return t == 0 ? a : b;
    double w = a.w + t * (b.w - a.w);
    double s = a.w == b.w ? t : t * b.w / w;
    return (KfControl){a.x + s * (b.x - a.x), a.y + s * (b.y - a.y), a.z + s * (b.z - a.z), w};
}

double kf_jet_curvature(KfJet jet) {
    double speed = kf_vec2_length(jet.d1);
    double cube = speed * speed * speed;
    return cube > 0 ? kf_vec2_cross(jet.d1, jet.d2) / cube : 0;
}

static KfControl control_at(KfBezier span, double t) {
    KfControl work[ROOM];
    memcpy(work, span.points, (span.degree + 1) * sizeof *work);
    for (int n = span.degree; n > 0; n--)
        for (int i = 0; i < n; i++)
            work[i] = kf_control_lerp(work[i], work[i + 1], t);
    return work[0];
}

KfVec2 kf_bezier_point(KfBezier span, double t) { return kf_control_xy(control_at(span, t)); }

double kf_bezier_z(KfBezier span, double t) { return control_at(span, t).z; }

KfJet kf_bezier_jet(KfBezier span, double t) {
    /* In homogeneous form about the first point, which keeps far-off spans accurate. */
    int m = span.degree;
    KfVec2 origin = kf_control_xy(span.points[0]);
    KfVec3 h[ROOM];
    h[0] = (KfVec3){0, 0, span.points[0].w};
    for (int i = 1; i <= m; i++) {
        KfControl c = span.points[i];
        h[i] = (KfVec3){(c.x - origin.x) * c.w, (c.y - origin.y) * c.w, c.w};
    }
    KfVec3 d1 = {0}, d2 = {0};
    for (int n = m; n > 0; n--) {
        if (n == 2)
            d2 = kf_vec3_scale(kf_vec3_mad(kf_vec3_add(h[0], h[2]), h[1], -2), m * (m - 1));
        if (n == 1)
            d1 = kf_vec3_scale(kf_vec3_sub(h[1], h[0]), m);
        for (int i = 0; i < n; i++)
            h[i] = kf_vec3_mad(h[i], kf_vec3_sub(h[i + 1], h[i]), t);
    }
    double inverse = 1 / h[0].z;
    KfVec2 p = kf_vec2_scale(kf_vec3_xy(h[0]), inverse);
    KfVec2 v = kf_vec2_scale(kf_vec2_mad(kf_vec3_xy(d1), p, -d1.z), inverse);
    KfVec2 a = kf_vec2_mad(kf_vec2_mad(kf_vec3_xy(d2), v, -2 * d1.z), p, -d2.z);
    return (KfJet){kf_vec2_add(origin, p), v, kf_vec2_scale(a, inverse)};
}

/* The direction from one end to the first control point that stands apart from it. */
static KfVec2 leaving(KfBezier span, gboolean from_end, double apart) {
    KfVec2 end = kf_control_xy(span.points[from_end ? span.degree : 0]);
    KfVec2 leg = {0, 0};
    for (int i = 1; i <= span.degree && kf_vec2_length(leg) <= apart; i++)
        leg = kf_vec2_sub(kf_control_xy(span.points[from_end ? span.degree - i : i]), end);
    return kf_vec2_unit(from_end ? kf_vec2_scale(leg, -1) : leg);
}

KfVec2 kf_bezier_tangent(KfBezier span, double t, gboolean before) {
    KfBox hull = kf_bezier_hull(span);
    double apart =
        STANDSTILL * kf_vec2_length(kf_box_size(hull)) + kf_noise(kf_box_magnitude(hull));
    if (t <= 0 || t >= 1)
        return leaving(span, t >= 1, apart);
    KfVec2 velocity = kf_bezier_jet(span, t).d1;
    if (kf_vec2_length(velocity) > apart)
        return kf_vec2_unit(velocity);
    KfControl room[ROOM];
    before = t > 1 - sqrt(STANDSTILL) || (before && t > sqrt(STANDSTILL));
    return leaving(kf_bezier_part(span, before ? 0 : t, before ? t : 1, room), before, apart);
}

KfBezier kf_bezier_part(KfBezier span, double t0, double t1, KfControl *room) {
    int m = span.degree;
    memmove(room, span.points, (m + 1) * sizeof *room);
    if (t1 != 1)
        for (int first = 1; first <= m; first++)
            for (int i = m; i >= first; i--)
                room[i] = kf_control_lerp(room[i - 1], room[i], t1);
    if (t0 != 0 && t1 != 0)
        for (int n = m; n > 0; n--)
            for (int i = 0; i < n; i++)
                room[i] = kf_control_lerp(room[i], room[i + 1], t0 / t1);
    return (KfBezier){room, m};
}

gboolean kf_bezier_is_rational(KfBezier span) {
    for (int i = 1; i <= span.degree; i++)
        if (span.points[i].w != span.points[0].w)
            return TRUE;
    return FALSE;
}

KfBox kf_bezier_hull(KfBezier span) {
    KfBox box = kf_box_empty();
    for (int i = 0; i <= span.degree; i++)
        box = kf_box_add(box, kf_control_xy(span.points[i]));
    return box;
}

KfBox kf_bezier_box(KfBezier span) {
    KfVec2 start = kf_control_xy(span.points[0]);
    KfBox box = kf_box_add((KfBox){start, start}, kf_control_xy(span.points[span.degree]));
    KfBox hull = kf_bezier_hull(span);
    if (kf_box_contains(box, hull.min) && kf_box_contains(box, hull.max))
        return box;
    for (int axis = 0; axis < 2; axis++) {
        double roots[2 * KF_MAX_DEGREE];
        int n = kf_bezier_extremes(span, (KfVec2){1 - axis, axis}, roots);
        for (int i = 0; i < n; i++)
            box = kf_box_add(box, kf_bezier_point(span, roots[i]));
    }
    return box;
}

/* Five-point Gauss-Legendre quadrature of the speed. */
static double gauss_length(KfBezier span, double t0, double t1) {
    static const double nodes[] = {0, 0.5384693101056831, -0.5384693101056831, 0.906179845938664,
                                   -0.906179845938664};
    static const double weights[] = {0.5688888888888889, 0.47862867049936647, 0.47862867049936647,
                                     0.23692688505618908, 0.23692688505618908};
    double half = (t1 - t0) / 2;
    double sum = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(nodes); i++)
        sum += weights[i] * kf_vec2_length(kf_bezier_jet(span, t0 + half * (1 + nodes[i])).d1);
    return sum * half;
}

static double refine_length(KfBezier span, double t0, double t1, double whole, double accuracy,
                            int depth) {
    double middle = (t0 + t1) / 2;
    double left = gauss_length(span, t0, middle);
    double right = gauss_length(span, middle, t1);
    /* Halving gains about 2^10, so the sum is that much better than this difference. */
    if (depth == LENGTH_DEPTH || fabs(left + right - whole) <= 256 * accuracy)
        return left + right;
    return refine_length(span, t0, middle, left, accuracy, depth + 1) +
           refine_length(span, middle, t1, right, accuracy, depth + 1);
}

double kf_bezier_length(KfBezier span, double t0, double t1) {
    double polygon = 0;
    for (int i = 0; i < span.degree; i++)
        polygon +=
            kf_vec2_distance(kf_control_xy(span.points[i]), kf_control_xy(span.points[i + 1]));
    return refine_length(span, t0, t1, gauss_length(span, t0, t1), LENGTH_ACCURACY * polygon, 0);
}

/* The numerators of f = @direction · (r - @origin) and of f′. Returns the degree of the second. */
static int project(KfBezier span, KfVec2 origin, KfVec2 direction, double *f, double *slope) {
    int m = span.degree;
    double w[ROOM];
    for (int i = 0; i <= m; i++) {
        w[i] = span.points[i].w;
        f[i] = w[i] * kf_vec2_dot(direction, kf_vec2_sub(kf_control_xy(span.points[i]), origin));
    }
    if (!kf_bezier_is_rational(span)) {
        kf_bernstein_derive(f, m, slope);
        return m - 1;
    }
    double df[ROOM], dw[ROOM], other[2 * ROOM];
    kf_bernstein_derive(f, m, df);
    kf_bernstein_derive(w, m, dw);
    kf_bernstein_multiply(df, m - 1, w, m, slope);
    kf_bernstein_multiply(dw, m - 1, f, m, other);
    for (int i = 0; i < 2 * m; i++)
        slope[i] -= other[i];
    return 2 * m - 1;
}

int kf_bezier_extremes(KfBezier span, KfVec2 direction, double *roots) {
    double f[ROOM], slope[2 * ROOM];
    int degree = project(span, kf_control_xy(span.points[0]), direction, f, slope);
    return kf_bernstein_roots(slope, degree, roots);
}

double kf_bezier_nearest(KfBezier span, KfVec2 p) {
    /* The roots of (r - p) · r′, and the ends. */
    double sum[KF_BERNSTEIN_MAX] = {0};
    int degree = 0;
    for (int axis = 0; axis < 2; axis++) {
        double f[ROOM], slope[2 * ROOM], product[KF_BERNSTEIN_MAX];
        int n = project(span, p, (KfVec2){1 - axis, axis}, f, slope);
        kf_bernstein_multiply(f, span.degree, slope, n, product);
        degree = span.degree + n;
        for (int i = 0; i <= degree; i++)
            sum[i] += product[i];
    }
    double candidates[KF_BERNSTEIN_MAX + 2] = {0, 1};
    int n = 2 + kf_bernstein_roots(sum, degree, candidates + 2);
    double best = 0, least = INFINITY;
    for (int i = 0; i < n; i++) {
        double distance = kf_vec2_distance(kf_bezier_point(span, candidates[i]), p);
        if (distance < least) {
            least = distance;
            best = candidates[i];
        }
    }
    return best;
}
