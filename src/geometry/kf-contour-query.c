/* Points, lengths, areas and distances on contours. */
#include "geometry/kf-contour-private.h"
#include "geometry/kf-tolerance.h"

#define LENGTH_STEPS 40
#define LENGTH_ACCURACY 1e-10 /* of a span's length, when finding the parameter at a length */
#define AREA_PANELS 16        /* to a span */
#define WINDING_DEPTH 48

KfBox kf_span_hull(const KfSpan *span) {
    return kf_span_is_exact(span) ? kf_arc_box(span->arc) : kf_bezier_hull(span->bezier);
}

KfVec2 kf_span_point(const KfSpan *span, double u) {
    return kf_span_is_exact(span) ? kf_arc_point(span->arc, u) : kf_bezier_point(span->bezier, u);
}

KfVec2 kf_span_tangent(const KfSpan *span, double u, gboolean before) {
    return kf_span_is_exact(span) ? kf_arc_tangent(span->arc, u)
                                  : kf_bezier_tangent(span->bezier, u, before);
}

static double span_length(const KfSpan *span, double u) {
    if (kf_span_is_exact(span))
        return u * kf_arc_length(span->arc);
    return u == 0 ? 0 : kf_bezier_length(span->bezier, 0, u);
}

const KfSpan *kf_contour_locate(const KfContour *self, double t, gboolean before, double *local) {
    double n = self->n_spans;
    double whole = before ? ceil(t) - 1 : floor(t);
    if (!self->closed)
        whole = CLAMP(whole, 0, n - 1);
    *local = CLAMP(t - whole, 0, 1);
    if (whole < 0 || whole >= n)
        whole -= n * floor(whole / n);
    return &self->spans[whole >= 0 && whole < n ? (guint)whole : 0];
}

KfVec2 kf_contour_point(const KfContour *self, double t) {
    double u;
    const KfSpan *span = kf_contour_locate(self, t, FALSE, &u);
    return kf_span_point(span, u);
}

double kf_contour_z(const KfContour *self, double t) {
    double u;
    const KfSpan *span = kf_contour_locate(self, t, FALSE, &u);
    return kf_span_is_exact(span) ? span->z0 + u * (span->z1 - span->z0)
                                  : kf_bezier_z(span->bezier, u);
}

KfVec2 kf_contour_tangent(const KfContour *self, double t, gboolean before) {
    double u;
    const KfSpan *span = kf_contour_locate(self, t, before, &u);
    return kf_span_tangent(span, u, before);
}

double kf_contour_curvature(const KfContour *self, double t, gboolean before) {
    double u;
    const KfSpan *span = kf_contour_locate(self, t, before, &u);
    return kf_span_is_exact(span) ? kf_arc_curvature(span->arc)
                                  : kf_jet_curvature(kf_bezier_jet(span->bezier, u));
}

/* Of two threads that make a table at once, the first to finish has its own kept. */
static gpointer keep_first(gpointer *slot, gpointer made, GDestroyNotify discard) {
    if (!g_atomic_pointer_compare_and_exchange(slot, NULL, made))
        discard(made);
    return g_atomic_pointer_get(slot);
}

static const double *get_lengths(const KfContour *self) {
    KfContourData *data = (KfContourData *)self;
    double *lengths = g_atomic_pointer_get(&data->lengths);
    if (lengths != NULL)
        return lengths;
    lengths = g_new0(double, self->n_spans + 1);
    for (guint i = 0; i < self->n_spans; i++)
        lengths[i + 1] = lengths[i] + span_length(&self->spans[i], 1);
    return keep_first((gpointer *)&data->lengths, lengths, g_free);
}

static const KfBoxIndex *get_index(const KfContour *self) {
    KfContourData *data = (KfContourData *)self;
    KfBoxIndex *index = g_atomic_pointer_get(&data->index);
    if (index != NULL)
        return index;
    g_autofree KfBox *boxes = g_new(KfBox, self->n_spans);
    for (guint i = 0; i < self->n_spans; i++)
        boxes[i] = kf_span_hull(&self->spans[i]);
    return keep_first((gpointer *)&data->index, kf_box_index_new(boxes, self->n_spans),
                      (GDestroyNotify)kf_box_index_free);
}

double kf_contour_length(const KfContour *self) { return get_lengths(self)[self->n_spans]; }

double kf_contour_length_to(const KfContour *self, double t) {
    double u;
    const KfSpan *span = kf_contour_locate(self, t, FALSE, &u);
    double laps = self->closed ? floor(t / self->n_spans) : 0;
    return laps * kf_contour_length(self) + get_lengths(self)[span - self->spans] +
           span_length(span, u);
}

/* Newton's method inside a bracket. */
static double span_at_length(const KfSpan *span, double length, double whole) {
    double low = 0, high = 1;
    double u = CLAMP(length / whole, 0, 1);
    for (int step = 0; step < LENGTH_STEPS && !kf_span_is_exact(span); step++) {
        double miss = span_length(span, u) - length;
        if (fabs(miss) <= LENGTH_ACCURACY * whole)
            break;
        *(miss < 0 ? &low : &high) = u;
        u -= miss / kf_vec2_length(kf_bezier_jet(span->bezier, u).d1);
        if (!(u > low && u < high))
            u = (low + high) / 2;
    }
    return u;
}

double kf_contour_at_length(const KfContour *self, double length) {
    const double *lengths = get_lengths(self);
    double whole = lengths[self->n_spans];
    double laps = self->closed ? floor(length / whole) : 0;
    length = CLAMP(length - laps * whole, 0, whole);
    guint low = 0, high = self->n_spans;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(lengths[middle] <= length ? &low : &high) = middle;
    }
    return laps * self->n_spans + low +
           span_at_length(&self->spans[low], length - lengths[low], lengths[high] - lengths[low]);
}

/* The signed area between a span and its chord, by three-point Gauss quadrature. */
static double span_area(const KfSpan *span) {
    if (kf_span_is_exact(span))
        return kf_arc_segment_area(span->arc);
    int panels = span->bezier.degree <= 3 && !kf_bezier_is_rational(span->bezier) ? 1 : AREA_PANELS;
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
        for (int node = -1; node <= 1; node++) {
            KfJet jet = kf_bezier_jet(span->bezier, (panel + 0.5 + node * sqrt(0.15)) / panels);
            sum += (node == 0 ? 8 : 5) * kf_vec2_cross(kf_vec2_sub(jet.p, span->arc.a), jet.d1);
        }
    }
    return sum / (36 * panels);
}

double kf_contour_area(const KfContour *self) {
    KfVec2 origin = self->spans[0].arc.a;
    double area = 0;
    for (guint i = 0; i < self->n_spans; i++) {
        KfArc ends = self->spans[i].arc;
        area += kf_vec2_cross(kf_vec2_sub(ends.a, origin), kf_vec2_sub(ends.b, origin)) / 2 +
                span_area(&self->spans[i]);
    }
    return area;
}

/* The distance from @p to the span between @u0 and @u1, and its parameter. */
static double span_nearest(const KfSpan *span, KfVec2 p, double u0, double u1, double *u) {
    if (kf_span_is_exact(span)) {
        KfArc part = kf_arc_part(span->arc, u0, u1);
        *u = u0 + (u1 - u0) * kf_arc_nearest(part, p);
        return kf_arc_distance(part, p);
    }
    KfControl room[KF_MAX_DEGREE + 1];
    KfBezier part = kf_bezier_part(span->bezier, u0, u1, room);
    double within = kf_bezier_nearest(part, p);
    *u = u0 + (u1 - u0) * within;
    return kf_vec2_distance(kf_bezier_point(part, within), p);
}

static double span_distance(guint item, KfVec2 p, gpointer contour) {
    double u;
    return span_nearest(&((const KfContour *)contour)->spans[item], p, 0, 1, &u);
}

double kf_contour_nearest(const KfContour *self, KfVec2 p, double *t) {
    guint item;
    double distance =
        kf_box_index_nearest(get_index(self), p, INFINITY, span_distance, (gpointer)self, &item);
    if (t != NULL) {
        *t = 0;
        if (item != G_MAXUINT) {
            span_nearest(&self->spans[item], p, 0, 1, t);
            *t += item;
        }
    }
    return distance;
}

double kf_contour_nearest_in(const KfContour *self, KfVec2 p, double t0, double t1, double *t) {
    if (!self->closed) {
        t0 = CLAMP(t0, 0, self->n_spans);
        t1 = CLAMP(t1, 0, self->n_spans);
    }
    t1 = MIN(t1, t0 + self->n_spans);
    /* The middle is a good first bound, which spares most spans the search. */
    double best = (t0 + t1) / 2;
    double least = kf_vec2_distance(kf_contour_point(self, best), p);
    for (gint64 i = (gint64)floor(t0); (double)i < t1; i++) {
        double u, start = (double)i;
        const KfSpan *span = kf_contour_locate(self, start, FALSE, &u);
        if (kf_box_distance(kf_span_hull(span), p) >= least)
            continue;
        double distance = span_nearest(span, p, MAX(t0 - start, 0), MIN(t1 - start, 1), &u);
        if (distance < least) {
            least = distance;
            best = start + u;
        }
    }
    if (t != NULL)
        *t = best;
    return least;
}

/* A span winds about a point outside its hull as its chord does. */
static int bezier_winding(KfBezier span, KfVec2 p, int depth) {
    if (depth == WINDING_DEPTH || !kf_box_contains(kf_bezier_hull(span), p))
        return kf_arc_winding(
            kf_arc_line(kf_control_xy(span.points[0]), kf_control_xy(span.points[span.degree])), p);
    KfControl room[KF_MAX_DEGREE + 1];
    int winding = bezier_winding(kf_bezier_part(span, 0, 0.5, room), p, depth + 1);
    return winding + bezier_winding(kf_bezier_part(span, 0.5, 1, room), p, depth + 1);
}

typedef struct {
    const KfContour *contour;
    KfVec2 p;
    int winding;
} Winding;

static gboolean add_winding(guint item, gpointer data) {
    Winding *sum = data;
    const KfSpan *span = &sum->contour->spans[item];
    sum->winding += kf_span_is_exact(span) ? kf_arc_winding(span->arc, sum->p)
                                           : bezier_winding(span->bezier, sum->p, 0);
    return TRUE;
}

int kf_contour_winding(const KfContour *self, KfVec2 p) {
    Winding sum = {self, p, 0};
    if (kf_box_contains(self->box, p))
        kf_box_index_query(get_index(self), (KfBox){p, {INFINITY, p.y}}, add_winding, &sum);
    return sum.winding;
}
