#include "methods/fit/kf-run.h"

#include "geometry/kf-tolerance.h"

#define ROOM (KF_MAX_DEGREE + 1)
#define POWER_DEGREE 12 /* above it the power basis loses too many digits */
/* A rational span is halved until its weights are this alike, so that equal steps in s are
 * roughly equal steps along it. */
#define WEIGHT_SPREAD 3
#define WEIGHT_DEPTH 40
#define SLOW 1e-4 /* of the mean speed: below it a derivative gives no trustworthy direction */

typedef struct {
    GArray *legs, *controls;
    double length;
} Builder;

static void add_leg(Builder *out, KfBezier span, double t0, double t1, int depth) {
    double lightest = span.points[0].w, heaviest = lightest, polygon = 0;
    for (int i = 1; i <= span.degree; i++) {
        lightest = MIN(lightest, span.points[i].w);
        heaviest = MAX(heaviest, span.points[i].w);
        polygon +=
            kf_vec2_distance(kf_control_xy(span.points[i - 1]), kf_control_xy(span.points[i]));
    }
    if (heaviest > WEIGHT_SPREAD * lightest && depth < WEIGHT_DEPTH) {
        KfControl room[ROOM];
        add_leg(out, kf_bezier_part(span, 0, 0.5, room), t0, (t0 + t1) / 2, depth + 1);
        add_leg(out, kf_bezier_part(span, 0.5, 1, room), (t0 + t1) / 2, t1, depth + 1);
        return;
    }
    double chord =
        kf_vec2_distance(kf_control_xy(span.points[0]), kf_control_xy(span.points[span.degree]));
    double length = MAX((polygon + chord) / 2, KF_LENGTH_EPS + kf_noise(out->length));
    KfLeg leg = {{NULL, span.degree}, NULL, heaviest != lightest, out->length, length, t0, t1};
    g_array_append_val(out->legs, leg);
    g_array_append_vals(out->controls, span.points, span.degree + 1);
    out->length += length;
}

static void add_arc(Builder *out, KfArc arc, double t0, double t1) {
    if (arc.bulge == 0) {
        add_leg(out, (KfBezier){(KfControl[]){kf_control(arc.a), kf_control(arc.b)}, 1}, t0, t1, 0);
        return;
    }
    if (fabs(arc.bulge) > 0.5) {
        add_arc(out, kf_arc_part(arc, 0, 0.5), t0, (t0 + t1) / 2);
        add_arc(out, kf_arc_part(arc, 0.5, 1), (t0 + t1) / 2, t1);
        return;
    }
    add_leg(
        out,
        (KfBezier){(KfControl[]){kf_control(arc.a), kf_control_of_arc(arc), kf_control(arc.b)}, 2},
        t0, t1, 0);
}

/* The Taylor coefficients at u = 1/2. */
static void to_power(KfBezier span, KfVec3 *power) {
    int m = span.degree;
    KfControl origin = span.points[0];
    for (int i = 0; i <= m; i++) {
        KfControl c = span.points[i];
        double w = c.w / origin.w;
        power[i] = (KfVec3){(c.x - origin.x) * w, (c.y - origin.y) * w, w};
    }
    for (int k = 1; k <= m; k++)
        for (int i = m; i >= k; i--)
            power[i] = kf_vec3_scale(kf_vec3_sub(power[i], power[i - 1]), (double)(m - k + 1) / k);
    for (int k = 0; k < m; k++)
        for (int i = m - 1; i >= k; i--)
            power[i] = kf_vec3_mad(power[i], power[i + 1], 0.5);
}

KfRun *kf_run_new(const KfContour *contour, double t0, double t1) {
    Builder out = {g_array_new(FALSE, FALSE, sizeof(KfLeg)),
                   g_array_new(FALSE, FALSE, sizeof(KfControl)), 0};
    for (gint64 i = (gint64)floor(t0); (double)i < t1 || out.legs->len == 0; i++) {
        double start = (double)i, unused;
        const KfSpan *span = kf_contour_locate(contour, start, FALSE, &unused);
        double u0 = MAX(t0 - start, 0), u1 = MIN(t1 - start, 1);
        KfControl room[ROOM];
        if (kf_span_is_exact(span))
            add_arc(&out, kf_arc_part(span->arc, u0, u1), start + u0, start + u1);
        else
            add_leg(&out, kf_bezier_part(span->bezier, u0, u1, room), start + u0, start + u1, 0);
    }
    KfRun *self = g_new0(KfRun, 1);
    self->n = out.legs->len;
    self->length = out.length;
    self->powers = g_new(KfVec3, out.controls->len);
    self->legs = (KfLeg *)g_array_free(out.legs, FALSE);
    self->controls = (KfControl *)g_array_free(out.controls, FALSE);
    gsize place = 0;
    for (KfLeg *leg = self->legs; leg < self->legs + self->n; leg++) {
        leg->bezier.points = self->controls + place;
        if (leg->bezier.degree <= POWER_DEGREE) {
            to_power(leg->bezier, self->powers + place);
            leg->power = self->powers + place;
        }
        place += leg->bezier.degree + 1;
    }
    self->a = kf_contour_point(contour, t0);
    self->b = kf_contour_point(contour, t1);
    self->tangent_a = kf_contour_tangent(contour, t0, FALSE);
    self->tangent_b = kf_contour_tangent(contour, t1, TRUE);
    return self;
}

void kf_run_free(KfRun *self) {
    g_free(self->legs);
    g_free(self->controls);
    g_free(self->powers);
    g_free(self);
}

/* The s at which the lap that holds @s starts. */
static double lap_start(const KfRun *self, double s) {
    return self->loop && (s < 0 || s >= self->length) ? self->length * floor(s / self->length) : 0;
}

const KfLeg *kf_run_locate(const KfRun *self, double s, double *u) {
    s -= lap_start(self, s);
    guint low = 0, high = self->n;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (self->legs[middle].start <= s)
            low = middle;
        else
            high = middle;
    }
    const KfLeg *leg = &self->legs[low];
    *u = s >= self->length ? 1 : CLAMP((s - leg->start) / leg->length, 0, 1);
    return leg;
}

static inline KfVec2 evaluate(const KfLeg *leg, double u, KfVec2 *slope) {
    if (leg->power == NULL) {
        KfJet jet = kf_bezier_jet(leg->bezier, u);
        *slope = jet.d1;
        return jet.p;
    }
    const KfVec3 *power = leg->power;
    double v = u - 0.5;
    int m = leg->bezier.degree;
    KfVec2 p = kf_vec3_xy(power[m]), d = {0, 0};
    for (int i = m - 1; i >= 0; i--) {
        d = kf_vec2_mad(p, d, v);
        p = kf_vec2_mad(kf_vec3_xy(power[i]), p, v);
    }
    if (leg->rational) {
        double w = power[m].z, dw = 0;
        for (int i = m - 1; i >= 0; i--) {
            dw = w + dw * v;
            w = power[i].z + w * v;
        }
        p = kf_vec2_scale(p, 1 / w);
        d = kf_vec2_scale(kf_vec2_mad(d, p, -dw), 1 / w);
    }
    *slope = d;
    return kf_vec2_add(kf_control_xy(leg->bezier.points[0]), p);
}

KfVec2 kf_run_point(const KfRun *self, double s) {
    double u;
    KfVec2 slope;
    const KfLeg *leg = kf_run_locate(self, s, &u);
    return evaluate(leg, u, &slope);
}

KfVec2 kf_run_tangent(const KfRun *self, double s) {
    double u;
    const KfLeg *leg = kf_run_locate(self, s, &u);
    if (self->faceted && leg->bezier.degree == 1) {
        KfVec2 across = kf_vec2_sub(kf_run_point(self, s + leg->length / 2),
                                    kf_run_point(self, s - leg->length / 2));
        if (kf_vec2_length(across) > leg->length / 4)
            return kf_vec2_unit(across);
    }
    KfVec2 slope;
    evaluate(leg, u, &slope);
    return kf_vec2_length(slope) > SLOW * leg->length ? kf_vec2_unit(slope)
                                                      : kf_bezier_tangent(leg->bezier, u, FALSE);
}

double kf_run_to_contour(const KfRun *self, double s) {
    double u;
    const KfLeg *leg = kf_run_locate(self, s, &u);
    double laps = round(lap_start(self, s) / self->length);
    return laps * (self->legs[self->n - 1].t1 - self->legs[0].t0) +
           (u == 1 ? leg->t1 : leg->t0 + u * (leg->t1 - leg->t0));
}

guint kf_run_count_legs(const KfRun *self, double s0, double s1) {
    double u;
    double laps = round((lap_start(self, s1) - lap_start(self, s0)) / self->length);
    return (guint)(kf_run_locate(self, s1, &u) - kf_run_locate(self, s0, &u) + 1 +
                   (gssize)laps * self->n);
}

/* Steps to the next leg, and to the next lap after the last. FALSE at the end of an open run. */
static gboolean next_leg(const KfRun *self, const KfLeg **leg, double *lap) {
    if (*leg + 1 < self->legs + self->n) {
        ++*leg;
    } else if (self->loop) {
        *leg = self->legs;
        *lap += self->length;
    } else {
        return FALSE;
    }
    return TRUE;
}

void kf_run_sample(const KfRun *self, double s0, double s1, guint n, KfVec2 *points,
                   KfVec2 *slopes) {
    double u, lap = lap_start(self, s0);
    const KfLeg *leg = kf_run_locate(self, s0, &u);
    double step = (s1 - s0) / (n - 1), per_length = 1 / leg->length;
    for (guint i = 0; i < n; i++) {
        double s = s0 + i * step;
        while (s - lap > leg->start + leg->length && next_leg(self, &leg, &lap))
            per_length = 1 / leg->length;
        KfVec2 slope;
        points[i] = evaluate(leg, (s - lap - leg->start) * per_length, &slope);
        if (slopes != NULL)
            slopes[i] = slope;
    }
}

void kf_run_visit(const KfRun *self, double s0, double s1, KfRunVisit visit, gpointer data) {
    double u0, lap = lap_start(self, s0);
    const KfLeg *leg = kf_run_locate(self, s0, &u0);
    do {
        double start = lap + leg->start;
        gboolean last = s1 < start + leg->length;
        double u1 = last ? MAX((s1 - start) / leg->length, u0) : 1;
        KfControl room[ROOM];
        if (!visit(kf_bezier_part(leg->bezier, u0, u1, room), start + u0 * leg->length,
                   start + u1 * leg->length, data) ||
            last)
            return;
        u0 = 0;
    } while (next_leg(self, &leg, &lap));
}
