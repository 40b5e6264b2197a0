#include "model/edit/kf-knots.h"

#include "geometry/kf-tolerance.h"

#include <string.h>

/* mm; a knot whose removal moves the control polygon by less than this can be spared. It lies well
 * above the rounding that repeated removal gathers, and below the finest tolerance. */
#define SPARE_KNOT_EPS 1e-7

KfNurbs *kf_nurbs_with_points(const KfNurbs *self, const KfControl *points, GError **error) {
    guint count = kf_nurbs_count(self);
    g_autofree KfControl *all = g_new(KfControl, self->n_points);
    for (guint i = 0; i < self->n_points; i++)
        all[i] = points[i % count];
    return kf_nurbs_new(self->degree, all, self->n_points, self->knots, error);
}

static double period(const KfNurbs *self) { return kf_nurbs_end(self) - kf_nurbs_start(self); }

static int wrap(int i, int n) { return ((i % n) + n) % n; }

/* Control point and knot @i, counted on past the ends of a periodic curve. */
static KfControl point_at(const KfNurbs *self, int i) {
    return self->points[self->periodic ? wrap(i, (int)kf_nurbs_count(self)) : i];
}

static double knot_at(const KfNurbs *self, int i) {
    if (!self->periodic)
        return self->knots[i];
    int n = (int)kf_nurbs_count(self);
    int within = wrap(i - self->degree, n);
    int laps = (i - self->degree - within) / n;
    double knot = self->knots[self->degree + within];
    /* Knots that repeat across the seam must stay equal. */
    if (knot == kf_nurbs_end(self)) {
        knot = kf_nurbs_start(self);
        laps++;
    }
    return knot + laps * period(self);
}

double kf_nurbs_greville(const KfNurbs *self, guint index) {
    double sum = 0;
    for (int i = 1; i <= self->degree; i++)
        sum += knot_at(self, (int)index + i);
    double u = sum / self->degree;
    if (self->periodic)
        u -= period(self) * floor((u - kf_nurbs_start(self)) / period(self));
    return CLAMP(u, kf_nurbs_start(self), kf_nurbs_end(self));
}

KfNurbs *kf_nurbs_cut_open(const KfNurbs *self, double u) {
    int n = (int)(self->n_points + kf_nurbs_count(self));
    g_autofree KfControl *points = g_new(KfControl, n);
    g_autofree double *knots = g_new(double, n + self->degree + 1);
    for (int i = 0; i < n; i++)
        points[i] = point_at(self, i);
    double end = u + period(self);
    for (int i = 0; i <= n + self->degree; i++) {
        knots[i] = knot_at(self, i);
        if (fabs(knots[i] - end) <= KF_PARAM_EPS * period(self))
            end = knots[i];
    }
    g_autoptr(KfNurbs) twice = kf_nurbs_new(self->degree, points, n, knots, NULL);
    return twice != NULL ? kf_nurbs_part(twice, u, end) : NULL;
}

/* A control point multiplied by its weight, in which knot insertion is linear. */
typedef struct {
    KfVec3 p;
    double w;
} Weighted;

static Weighted weigh(KfControl c) { return (Weighted){{c.x * c.w, c.y * c.w, c.z * c.w}, c.w}; }

static KfControl unweigh(Weighted h) {
    return (KfControl){h.p.x / h.w, h.p.y / h.w, h.p.z / h.w, h.w};
}

static Weighted mix(Weighted a, double ka, Weighted b, double kb) {
    return (Weighted){kf_vec3_mad(kf_vec3_scale(a.p, ka), b.p, kb), ka * a.w + kb * b.w};
}

/* The inverse of corner cutting: finds the points with old[i] = (1 - share[i]) found[i - 1] +
 * share[i] found[i] for i from 1 to n, given the first and the last. */
typedef struct {
    int n;
    double share[KF_MAX_DEGREE + 2];
    KfControl old[KF_MAX_DEGREE + 2]; /* 0 to n + 1 */
    KfControl found[KF_MAX_DEGREE + 1];
    double miss; /* mm; how far from exact the solution is */
} Uncutting;

static void check_uncutting(Uncutting *c) {
    gboolean rational = FALSE;
    for (int i = 1; i <= c->n + 1; i++)
        rational |= c->old[i].w != c->old[0].w;
    for (int i = 1; i < c->n; i++) {
        c->found[i].w = rational ? c->found[i].w : c->old[0].w;
        /* With a weight that is not positive there is no curve: keep an old point. */
        if (!(c->found[i].w > 0))
            c->found[i] = c->old[2 * i <= c->n ? i : i + 1];
    }
    c->miss = 0;
    for (int i = 1; i <= c->n; i++) {
        KfControl is = kf_control_lerp(c->found[i - 1], c->found[i], c->share[i]), was = c->old[i];
        double reach = kf_vec2_distance(kf_control_xy(was), kf_control_xy(c->old[i - 1]));
        c->miss += kf_vec3_distance((KfVec3){is.x, is.y, is.z}, (KfVec3){was.x, was.y, was.z}) +
                   reach * fabs(is.w / was.w - 1);
    }
}

/* The normal equations are tridiagonal. */
static void uncut(Uncutting *c) {
    Weighted x[KF_MAX_DEGREE + 1] = {weigh(c->old[0])};
    double above[KF_MAX_DEGREE + 1] = {0};
    for (int i = 1; i < c->n; i++) {
        double own = c->share[i], next = 1 - c->share[i + 1];
        double below = own * (1 - own);
        double diagonal = own * own + next * next - below * above[i - 1];
        Weighted right = mix(weigh(c->old[i]), own, weigh(c->old[i + 1]), next);
        x[i] = mix(right, 1 / diagonal, x[i - 1], -below / diagonal);
        above[i] = next * (1 - next) / diagonal;
    }
    x[c->n] = weigh(c->old[c->n + 1]);
    for (int i = c->n - 1; i > 0; i--) {
        x[i] = mix(x[i], 1, x[i + 1], -above[i]);
        c->found[i] = unweigh(x[i]);
    }
    c->found[0] = c->old[0];
    c->found[c->n] = c->old[c->n + 1];
    check_uncutting(c);
}

/* Solves for the removal of knot @r, the last of its value. Fails if the curve has no room. */
static gboolean plan_removal(const KfNurbs *self, int r, Uncutting *c) {
    int p = self->degree;
    if (!self->periodic && (r <= p || r >= (int)self->n_points))
        return FALSE;
    double u = knot_at(self, r);
    int repeats = 1;
    while (repeats < p && knot_at(self, r - repeats) == u)
        repeats++;
    c->n = p - repeats + 1;
    if (knot_at(self, r + 1) == u || c->n + 1 > (int)kf_nurbs_count(self))
        return FALSE;
    for (int i = 0; i <= c->n + 1; i++)
        c->old[i] = point_at(self, r - p - 1 + i);
    for (int i = 1; i <= c->n; i++) {
        double low = knot_at(self, r - p - 1 + i);
        c->share[i] = (u - low) / (knot_at(self, r + i) - low);
    }
    uncut(c);
    return TRUE;
}

/* The curve without knot @r and without control point @gone, with @c written before that. */
static KfNurbs *apply_removal(const KfNurbs *self, int r, int gone, const Uncutting *c) {
    int p = self->degree, n = (int)kf_nurbs_count(self);
    g_autofree KfControl *points = g_new(KfControl, n);
    g_autofree double *knots = g_new(double, n + p + 1);
    /* A periodic curve is taken from where the change does not wrap. */
    int first = self->periodic ? CLAMP(0, r - n + 1, r - p) : 0;
    for (int i = first; i < first + n - 1; i++)
        points[i - first] = i >= r - p && i < r - p + c->n - 1
                                ? c->found[i - (r - p) + 1]
                                : point_at(self, i < gone ? i : i + 1);
    for (int i = first; i < first + n + p; i++) {
        int passed = i < r ? 0 : self->periodic ? 1 + (i - r) / (n - 1) : 1;
        knots[i - first] = knot_at(self, i + passed);
    }
    return self->periodic ? kf_nurbs_new_periodic(p, points, n - 1, knots + p, NULL)
                          : kf_nurbs_new(p, points, n - 1, knots, NULL);
}

static KfNurbs *remove_knot(const KfNurbs *self, int r, const Uncutting *c) {
    return apply_removal(self, r, r - self->degree + c->n - 1, c);
}

/* Removes the knot @u up to @times times, for as long as the shape stays. Takes @curve. */
static KfNurbs *remove_spare(KfNurbs *curve, double u, int times) {
    for (; curve != NULL && times > 0; times--) {
        int r = (int)curve->n_points - 1;
        while (r > 0 && knot_at(curve, r) > u)
            r--;
        Uncutting c = {0};
        if (knot_at(curve, r) != u || !plan_removal(curve, r, &c) || !(c.miss < SPARE_KNOT_EPS))
            break;
        KfNurbs *fewer = remove_knot(curve, r, &c);
        if (fewer == NULL)
            break;
        kf_nurbs_unref(curve);
        curve = fewer;
    }
    return curve;
}

static void elevate_span(KfControl *points, int degree, int to) {
    for (int p = degree + 1; p <= to; p++) {
        points[p] = points[p - 1];
        for (int i = p - 1; i > 0; i--)
            points[i] = kf_control_lerp(points[i], points[i - 1], (double)i / p);
    }
}

KfNurbs *kf_nurbs_elevate(const KfNurbs *self, int degree) {
    if (degree == self->degree)
        return kf_nurbs_ref((KfNurbs *)self);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(KfControl));
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_append_val(points, self->points[0]);
    for (int i = 0; i <= degree; i++)
        g_array_append_val(knots, self->knots[self->degree]);
    for (guint k = self->degree; k < self->n_points; k++) {
        if (self->knots[k] == self->knots[k + 1])
            continue;
        KfControl room[KF_MAX_DEGREE + 1];
        kf_nurbs_span(self, k, room);
        elevate_span(room, self->degree, degree);
        g_array_append_vals(points, room + 1, degree);
        for (int i = 0; i < degree; i++)
            g_array_append_val(knots, self->knots[k + 1]);
    }
    g_array_append_val(knots, self->knots[self->n_points]);
    KfNurbs *curve =
        kf_nurbs_new(degree, (KfControl *)points->data, points->len, (double *)knots->data, NULL);
    for (guint k = self->degree + 1; k < self->n_points; k++)
        if (self->knots[k] > self->knots[k - 1])
            curve = remove_spare(curve, self->knots[k], self->degree - 1);
    return curve;
}

/* Puts @lever back on the ray from @end through @old. */
static void keep_direction(KfControl *lever, KfControl end, KfControl old) {
    KfVec2 from = kf_control_xy(end);
    KfVec2 along = kf_vec2_unit(kf_vec2_sub(kf_control_xy(old), from));
    double reach = kf_vec2_dot(kf_vec2_sub(kf_control_xy(*lever), from), along);
    KfVec2 p = reach > 0 ? kf_vec2_mad(from, along, reach) : kf_control_xy(old);
    lever->x = p.x;
    lever->y = p.y;
}

static void keep_end_tangents(const KfNurbs *self, int first, Uncutting *c) {
    if (self->periodic || self->n_points < 5 || c->n < 2 || c->miss < SPARE_KNOT_EPS)
        return;
    if (first == 0)
        keep_direction(&c->found[1], c->old[0], c->old[1]);
    if (first + c->n + 2 == (int)self->n_points)
        keep_direction(&c->found[c->n - 1], c->old[c->n + 1], c->old[c->n]);
}

static KfNurbs *lower_degree(const KfNurbs *self) {
    Uncutting c = {.n = self->degree - 1};
    memcpy(c.old, self->points, self->n_points * sizeof *c.old);
    for (int i = 1; i <= c.n; i++)
        c.share[i] = 1 - (double)i / self->degree;
    uncut(&c);
    keep_end_tangents(self, 0, &c);
    return kf_nurbs_new(c.n, c.found, c.n + 1, NULL, NULL);
}

KfNurbs *kf_nurbs_remove_point(const KfNurbs *self, guint index) {
    int p = self->degree, j = (int)index;
    if (kf_nurbs_count(self) <= (self->periodic ? 3 : 2))
        return NULL;
    if (kf_nurbs_is_bezier(self))
        return lower_degree(self);
    /* A knot that can be spared wins, and otherwise the one in the middle of the point's own. */
    Uncutting best = {0};
    int chosen = -1;
    double least = INFINITY;
    for (int r = j + 1; r <= j + p; r++) {
        Uncutting c = {0};
        if (!plan_removal(self, r, &c))
            continue;
        double rank = c.miss < SPARE_KNOT_EPS ? -1 : fabs(r - j - (p + 1) / 2.0);
        if (rank < least) {
            least = rank;
            best = c;
            chosen = r;
        }
    }
    if (chosen < 0)
        return apply_removal(self, j + p, j, &best);
    keep_end_tangents(self, chosen - p - 1, &best);
    return remove_knot(self, chosen, &best);
}

static double end_speed(const KfNurbs *self, gboolean last) {
    guint end = last ? self->n_points - 1 : 0, next = last ? end - 1 : 1;
    double step = last ? kf_nurbs_end(self) - self->knots[end]
                       : self->knots[self->degree + 1] - kf_nurbs_start(self);
    KfControl a = self->points[end], b = self->points[next];
    return kf_vec2_distance(kf_control_xy(a), kf_control_xy(b)) * b.w / a.w / step;
}

/* Takes @curve, which has a knot @u of full multiplicity whose last copy is @r. */
static KfNurbs *remove_joint(KfNurbs *curve, int r) {
    g_autoptr(KfNurbs) whole = curve;
    Uncutting c = {0};
    if (whole == NULL || !plan_removal(whole, r, &c))
        return NULL;
    return remove_spare(remove_knot(whole, r, &c), knot_at(whole, r), whole->degree - 1);
}

KfNurbs *kf_nurbs_merge(const KfNurbs *a, const KfNurbs *b) {
    int p = MAX(a->degree, b->degree);
    g_autoptr(KfNurbs) head = kf_nurbs_elevate(a, p);
    g_autoptr(KfNurbs) tail = kf_nurbs_elevate(b, p);
    if (head == NULL || tail == NULL)
        return NULL;
    /* Match weight and speed at the joint, which undoes a split exactly. */
    guint joint = head->n_points - 1, n = joint + tail->n_points;
    double heavier = head->points[joint].w / tail->points[0].w;
    double longer = end_speed(tail, FALSE) / end_speed(head, TRUE);
    longer = longer > KF_PARAM_EPS && longer < 1 / KF_PARAM_EPS ? longer : 1;

    g_autofree KfControl *points = g_new(KfControl, n);
    g_autofree double *knots = g_new(double, n + p + 1);
    memcpy(points, head->points, head->n_points * sizeof *points);
    memcpy(knots, head->knots, (joint + p + 1) * sizeof *knots);
    for (guint i = 1; i < tail->n_points; i++) {
        points[joint + i] = tail->points[i];
        points[joint + i].w *= heavier;
    }
    for (guint i = p + 1; i <= tail->n_points + p; i++)
        knots[joint + i] = kf_nurbs_end(head) + longer * (tail->knots[i] - kf_nurbs_start(tail));
    return remove_joint(kf_nurbs_new(p, points, n, knots, NULL), (int)joint + p);
}

KfNurbs *kf_nurbs_merge_ends(const KfNurbs *self) {
    if (self->n_points < 5 || kf_nurbs_is_bezier(self))
        return NULL;
    int p = self->degree;
    return remove_joint(
        kf_nurbs_new_periodic(p, self->points, self->n_points - 1, self->knots + p, NULL), p);
}
