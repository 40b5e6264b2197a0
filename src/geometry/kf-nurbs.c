#include "geometry/kf-nurbs.h"

#include "geometry/kf-error.h"
#include "geometry/kf-tolerance.h"

#include <glib/gi18n.h>
#include <string.h>

/* Weights and knots beyond this size would overflow in products. */
#define LARGEST_NUMBER 1e50

static gboolean fail(GError **error, const char *message) {
    g_set_error_literal(error, KF_ERROR, KF_ERROR_INVALID, message);
    return FALSE;
}

static gboolean check_degree(int degree, GError **error) {
    if (degree >= 1 && degree <= KF_MAX_DEGREE)
        return TRUE;
    g_set_error(error, KF_ERROR, degree < 1 ? KF_ERROR_INVALID : KF_ERROR_LIMIT,
                _("a spline has degree %d, which is outside the limits of 1 to %d"), degree,
                KF_MAX_DEGREE);
    return FALSE;
}

static gboolean check(const KfNurbs *self, GError **error) {
    double lightest = INFINITY, heaviest = 0;
    for (guint i = 0; i < self->n_points; i++) {
        KfControl c = self->points[i];
        if (!kf_check_coordinates((double[]){c.x, c.y, c.z}, 3, error))
            return FALSE;
        if (!(c.w > 1 / LARGEST_NUMBER && c.w < LARGEST_NUMBER))
            return fail(error, _("a spline has a weight that is not a positive number"));
        lightest = MIN(lightest, c.w);
        heaviest = MAX(heaviest, c.w);
    }
    if (heaviest > KF_MAX_WEIGHT_RATIO * lightest)
        return fail(error, _("the weights of a spline differ too much"));
    for (guint i = 0; i <= self->n_points + self->degree; i++)
        if (!(fabs(self->knots[i]) < LARGEST_NUMBER) ||
            (i > 0 && self->knots[i] < self->knots[i - 1]))
            return fail(error, _("the knots of a spline do not ascend"));
    if (!(kf_nurbs_start(self) < kf_nurbs_end(self)))
        return fail(error, _("the knots of a spline leave no range to run over"));
    return TRUE;
}

static gboolean is_periodic(const KfNurbs *self) {
    guint p = self->degree;
    guint period = self->n_points - p;
    if (period < 2)
        return FALSE;
    for (guint i = 0; i < p; i++) {
        KfControl a = self->points[i], b = self->points[i + period];
        if (a.x != b.x || a.y != b.y || a.z != b.z || a.w != b.w)
            return FALSE;
    }
    /* The outermost knots have no bearing on the curve. */
    double length = kf_nurbs_end(self) - kf_nurbs_start(self);
    for (guint i = 1; i < 2 * p; i++)
        if (fabs(self->knots[i + period] - self->knots[i] - length) > KF_PARAM_EPS * length)
            return FALSE;
    return TRUE;
}

/* A curve being filled. Points and knots lie in the same block. */
typedef struct {
    KfNurbs *curve;
    KfControl *points;
    double *knots;
} Draft;

static Draft draft_new(int degree, guint n) {
    KfNurbs *self = g_atomic_rc_box_alloc(sizeof *self + n * sizeof(KfControl) +
                                          (n + degree + 1) * sizeof(double));
    KfControl *points = (KfControl *)(self + 1);
    double *knots = (double *)(points + n);
    *self = (KfNurbs){degree, n, points, knots, FALSE};
    return (Draft){self, points, knots};
}

static Draft draft_copy(int degree, const KfControl *points, guint n, const double *knots) {
    Draft draft = draft_new(degree, n);
    memcpy(draft.points, points, n * sizeof *points);
    for (guint i = 0; i <= n + degree; i++)
        draft.knots[i] = knots != NULL ? knots[i] : CLAMP((double)i - degree, 0, n - degree);
    return draft;
}

static KfNurbs *finish(Draft draft, GError **error) {
    g_autoptr(KfNurbs) self = draft.curve;
    if (!check(self, error))
        return NULL;
    self->periodic = is_periodic(self);
    return g_steal_pointer(&self);
}

static gboolean check_count(int degree, guint n_points, guint least, GError **error) {
    if (!check_degree(degree, error))
        return FALSE;
    if (n_points < least)
        g_set_error(error, KF_ERROR, KF_ERROR_INVALID,
                    _("a spline of degree %d needs at least %u control points, not %u"), degree,
                    least, n_points);
    return n_points >= least;
}

KfNurbs *kf_nurbs_new(int degree, const KfControl *points, guint n_points, const double *knots,
                      GError **error) {
    if (!check_count(degree, n_points, (guint)degree + 1, error))
        return NULL;
    return finish(draft_copy(degree, points, n_points, knots), error);
}

/* The closed curve run through @laps times, starting @before laps early. */
static Draft unroll(int degree, const KfControl *points, guint n, const double *knots, guint laps,
                    guint before) {
    Draft draft = draft_new(degree, n * laps + degree);
    for (guint i = 0; i < n * laps + degree; i++)
        draft.points[i] = points[i % n];
    for (gint64 i = 0; i <= (gint64)n * laps + 2L * degree; i++) {
        gint64 place = i - degree - (gint64)n * before;
        gint64 within = place == n ? place : ((place % n) + n) % n;
        gint64 lap = (place - within) / n;
        draft.knots[i] =
            knots == NULL ? (double)place : knots[within] + (double)lap * (knots[n] - knots[0]);
        /* Rounding must not reorder repeated knots across the seam. */
        if (i > 0 && lap != 0 && draft.knots[i] < draft.knots[i - 1])
            draft.knots[i] = draft.knots[i - 1];
        if (knots != NULL && lap < 0 && draft.knots[i] > knots[0])
            draft.knots[i] = knots[0];
    }
    return draft;
}

KfNurbs *kf_nurbs_new_periodic(int degree, const KfControl *points, guint n_points,
                               const double *knots, GError **error) {
    if (!check_count(degree, n_points, 2, error))
        return NULL;
    return finish(unroll(degree, points, n_points, knots, 1, 0), error);
}

/* Quadratic spans joined at double knots 0, 1, 2...; the caller fills in the points. */
static Draft draft_conic(guint spans) {
    Draft draft = draft_new(2, 2 * spans + 1);
    for (guint i = 0; i < 2 * spans + 4; i++) {
        guint knot = i == 0 ? 0 : MIN((i - 1) / 2, spans);
        draft.knots[i] = knot;
    }
    return draft;
}

static guint quarters(double sweep) {
    double count = ceil(fabs(sweep) / G_PI_2 - KF_ANGLE_EPS);
    return count > 1 ? (guint)MIN(count, 4) : 1;
}

KfNurbs *kf_nurbs_new_ellipse(KfVec2 centre, KfVec2 u, KfVec2 v, double start, double sweep,
                              GError **error) {
    gboolean whole = fabs(sweep) >= 2 * G_PI - KF_ANGLE_EPS;
    sweep = whole ? copysign(2 * G_PI, sweep) : sweep;
    guint spans = quarters(sweep);
    double half = sweep / (2 * spans);
    Draft draft = draft_conic(spans);
    for (guint i = 0; i <= 2 * spans; i++) {
        double weight = i % 2 == 1 ? cos(half) : 1;
        KfVec2 unit = kf_vec2_scale(kf_vec2_polar(start + i * half), 1 / weight);
        KfVec2 p = kf_affine_point((KfAffine){u, v, centre}, unit);
        draft.points[i] =
            whole && i == 2 * spans ? draft.points[0] : (KfControl){p.x, p.y, 0, weight};
    }
    return finish(draft, error);
}

KfControl kf_control_of_arc(KfArc arc) {
    double square = arc.bulge * arc.bulge;
    KfVec2 apex = kf_vec2_mad(kf_vec2_lerp(arc.a, arc.b, 0.5),
                              kf_vec2_left(kf_vec2_sub(arc.b, arc.a)), -arc.bulge / (1 - square));
    return (KfControl){apex.x, apex.y, 0, (1 - square) / (1 + square)};
}

KfNurbs *kf_nurbs_new_arc(KfArc arc, GError **error) {
    if (arc.bulge == 0)
        return kf_nurbs_new(1, (KfControl[]){kf_control(arc.a), kf_control(arc.b)}, 2, NULL, error);
    guint spans = quarters(kf_arc_sweep(arc));
    Draft draft = draft_conic(spans);
    draft.points[0] = kf_control(arc.a);
    for (guint i = 0; i < spans; i++) {
        KfArc part = kf_arc_part(arc, (double)i / spans, (i + 1.0) / spans);
        draft.points[2 * i + 1] = kf_control_of_arc(part);
        draft.points[2 * i + 2] = kf_control(part.b);
    }
    return finish(draft, error);
}

KfNurbs *kf_nurbs_ref(KfNurbs *self) { return g_atomic_rc_box_acquire(self); }

void kf_nurbs_unref(KfNurbs *self) { g_atomic_rc_box_release(self); }

/* The index of the knot interval, of some length, that holds @u. */
static guint find_span(const KfNurbs *self, double u) {
    guint low = self->degree, high = self->n_points;
    double end = kf_nurbs_end(self);
    u = MAX(u, kf_nurbs_start(self));
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(self->knots[middle] <= u && self->knots[middle] < end ? &low : &high) = middle;
    }
    return low;
}

KfBezier kf_nurbs_span(const KfNurbs *self, guint index, KfControl *room) {
    int p = self->degree;
    const double *knots = self->knots + index - p + 1;
    double a = knots[p - 1], b = knots[p];
    memcpy(room, self->points + index - p, (p + 1) * sizeof *room);
    /* Insert a, and then b, until each has full multiplicity. */
    for (int r = 1; r < p; r++)
        for (int j = 0; j < p - r; j++)
            room[j] = kf_control_lerp(room[j], room[j + 1],
                                      (a - knots[j + r - 1]) / (knots[j + p] - knots[j + r - 1]));
    for (int r = 1; r < p; r++)
        for (int j = p; j > r; j--)
            room[j] = kf_control_lerp(room[j - 1], room[j], (b - a) / (knots[p + j - r] - a));
    return (KfBezier){room, p};
}

KfVec3 kf_nurbs_point(const KfNurbs *self, double u) {
    guint index = find_span(self, u);
    KfControl room[KF_MAX_DEGREE + 1];
    KfBezier span = kf_nurbs_span(self, index, room);
    double t = (u - self->knots[index]) / (self->knots[index + 1] - self->knots[index]);
    t = CLAMP(t, 0, 1);
    return kf_vec3(kf_bezier_point(span, t), kf_bezier_z(span, t));
}

/* Boehm's knot insertion. Takes @curve. */
static KfNurbs *insert(KfNurbs *curve, double u) {
    g_autoptr(KfNurbs) old = curve;
    guint p = old->degree;
    guint k = find_span(old, u);
    Draft draft = draft_new(old->degree, old->n_points + 1);
    for (guint i = 0; i <= old->n_points; i++) {
        if (i + p <= k || i > k)
            draft.points[i] = old->points[i > k ? i - 1 : i];
        else
            draft.points[i] =
                kf_control_lerp(old->points[i - 1], old->points[i],
                                (u - old->knots[i]) / (old->knots[i + p] - old->knots[i]));
    }
    for (guint i = 0; i <= old->n_points + p + 1; i++)
        draft.knots[i] = i == k + 1 ? u : old->knots[i > k ? i - 1 : i];
    return draft.curve;
}

static KfNurbs *insert_periodic(const KfNurbs *self, double u) {
    /* Insert into enough laps that the middle one feels all its neighbours, and cut that out. */
    guint p = self->degree;
    guint n = self->n_points - p;
    guint around = p / n + 2;
    double period = kf_nurbs_end(self) - kf_nurbs_start(self);
    u = u < kf_nurbs_end(self) ? u : kf_nurbs_start(self);
    g_autoptr(KfNurbs) laps =
        unroll(self->degree, self->points, n, self->knots + p, 2 * around + 1, around).curve;
    for (guint lap = 0; lap <= 2 * around; lap++)
        laps = insert(laps, u + ((double)lap - around) * period);
    guint first = around * (n + 1);
    return kf_nurbs_new_periodic(self->degree, laps->points + first, n + 1, laps->knots + first + p,
                                 NULL);
}

KfNurbs *kf_nurbs_insert_knot(const KfNurbs *self, double u) {
    u = CLAMP(u, kf_nurbs_start(self), kf_nurbs_end(self));
    return self->periodic ? insert_periodic(self, u) : insert(kf_nurbs_ref((KfNurbs *)self), u);
}

KfNurbs *kf_nurbs_part(const KfNurbs *self, double u0, double u1) {
    u0 = MAX(u0, kf_nurbs_start(self));
    u1 = MIN(u1, kf_nurbs_end(self));
    g_return_val_if_fail(u0 < u1, NULL);
    guint p = self->degree;
    g_autoptr(KfNurbs) cut = kf_nurbs_ref((KfNurbs *)self);
    for (guint i = 0; i < p; i++)
        cut = insert(insert(cut, u0), u1);
    guint first = find_span(cut, u0);
    guint last = first;
    while (cut->knots[last + 1] < u1)
        last++;
    guint n = last - first + p + 1;
    Draft draft = draft_copy(self->degree, cut->points + first - p, n, cut->knots + first - p);
    draft.knots[0] = u0;
    draft.knots[n + p] = u1;
    return draft.curve;
}

KfNurbs *kf_nurbs_reverse(const KfNurbs *self) {
    guint n = self->n_points, last = n + self->degree;
    Draft draft = draft_new(self->degree, n);
    for (guint i = 0; i < n; i++)
        draft.points[i] = self->points[n - 1 - i];
    /* Negating is exact, where mirroring about the middle would round. */
    for (guint i = 0; i <= last; i++)
        draft.knots[i] = 0 - self->knots[last - i];
    draft.curve->periodic = self->periodic;
    return draft.curve;
}

KfNurbs *kf_nurbs_transform(const KfNurbs *self, KfAffine map, double z_scale, GError **error) {
    Draft draft = draft_copy(self->degree, self->points, self->n_points, self->knots);
    for (guint i = 0; i < self->n_points; i++) {
        KfControl c = self->points[i];
        KfVec2 p = kf_affine_point(map, kf_control_xy(c));
        draft.points[i] = (KfControl){p.x, p.y, c.z * z_scale, c.w};
    }
    return finish(draft, error);
}
