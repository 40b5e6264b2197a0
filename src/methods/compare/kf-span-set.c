#include "methods/compare/kf-span-set.h"

KfSpanSet *kf_span_set_new(KfContour *const *contours, guint n) {
    KfSpanSet *self = g_new(KfSpanSet, 1);
    *self = (KfSpanSet){.contours = contours, .n_contours = n, .box = kf_box_empty()};
    guint n_spans = 0;
    for (guint i = 0; i < n; i++)
        n_spans += contours[i]->n_spans;
    self->entries = g_new(KfSpanEntry, n_spans);
    g_autofree KfBox *boxes = g_new(KfBox, n_spans);
    for (guint i = 0; i < n; i++) {
        self->box = kf_box_union(self->box, contours[i]->box);
        for (guint j = 0; j < contours[i]->n_spans; j++) {
            boxes[self->n] = kf_span_hull(&contours[i]->spans[j]);
            self->entries[self->n++] = (KfSpanEntry){&contours[i]->spans[j], i};
        }
    }
    self->index = kf_box_index_new(boxes, self->n);
    return self;
}

void kf_span_set_free(KfSpanSet *self) {
    g_free(self->entries);
    kf_box_index_free(self->index);
    g_free(self);
}

double kf_span_foot(const KfSpan *span, double u0, double u1, KfVec2 p) {
    KfControl room[KF_MAX_DEGREE + 1];
    return u0 +
           (u1 - u0) * (kf_span_is_exact(span)
                            ? kf_arc_nearest(kf_arc_part(span->arc, u0, u1), p)
                            : kf_bezier_nearest(kf_bezier_part(span->bezier, u0, u1, room), p));
}

typedef struct {
    const KfSpanSet *set;
    KfFoot best;
} Search;

static double visit(guint item, KfVec2 p, gpointer data) {
    Search *search = data;
    const KfSpanEntry *entry = &search->set->entries[item];
    double u = kf_span_foot(entry->span, 0, 1, p);
    KfVec2 at = kf_span_point(entry->span, u);
    double distance = kf_vec2_distance(at, p);
    if (distance < search->best.distance)
        search->best = (KfFoot){entry, u, at, distance};
    return distance;
}

KfFoot kf_span_set_nearest(const KfSpanSet *self, KfVec2 p) {
    Search search = {self, {self->entries, 0, self->entries->span->arc.a, INFINITY}};
    kf_box_index_nearest(self->index, p, INFINITY, visit, &search, NULL);
    return search.best;
}
