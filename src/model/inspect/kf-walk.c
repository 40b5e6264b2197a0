#include "model/inspect/kf-walk.h"

#define MAX_STEPS 0x1p52      /* so that each sample has its own double */
#define CURVATURE_SHAPES 32   /* of a drawing that are sampled for its typical curvature */
#define CURVATURE_SAMPLES 256 /* in all */
#define CURVATURE_RANK 0.9

typedef struct {
    const KfWalk *walk;
    const KfContour *contour; /* or else the track */
    const KfInspection *inspection;
    guint track;
    double step;
    gint64 last;
} Walker;

static KfVec2 locate(const Walker *self, double length, double *at) {
    if (self->contour != NULL) {
        *at = kf_contour_at_length(self->contour, length);
        return kf_contour_point(self->contour, *at);
    }
    KfPlace place = kf_inspection_at_length(self->inspection, self->track, length);
    *at = length;
    return kf_inspection_point(self->inspection, place);
}

/* No point of a stretch is further from its middle than half its length. */
static gboolean walk_between(Walker *self, gint64 from, gint64 to) {
    if (from > to)
        return TRUE;
    gint64 middle = from + (to - from) / 2;
    double at = 0;
    KfVec2 p = locate(self, (double)middle * self->step, &at);
    double distance = kf_box_distance(self->walk->window, p);
    if (distance > (double)(to - middle + 1) * self->step)
        return TRUE;
    if (!walk_between(self, from, middle - 1))
        return FALSE;
    if (distance <= self->step) {
        gboolean follows = middle == self->last + 1;
        self->last = middle;
        if (!self->walk->visit(at, follows, self->walk->data))
            return FALSE;
    }
    return walk_between(self, middle + 1, to);
}

static void walk_along(Walker walker, double length) {
    double steps = CLAMP(ceil(length / walker.walk->step), 1, MAX_STEPS);
    walker.step = length / steps;
    walker.last = -2;
    walk_between(&walker, 0, (gint64)steps);
}

void kf_walk_track(const KfWalk *walk, const KfInspection *inspection, guint track) {
    if (kf_box_overlaps(walk->window, kf_inspection_track_box(inspection, track)))
        walk_along((Walker){.walk = walk, .inspection = inspection, .track = track},
                   kf_inspection_track_length(inspection, track));
}

void kf_walk_contour(const KfWalk *walk, const KfContour *contour) {
    if (kf_box_overlaps(walk->window, contour->box))
        walk_along((Walker){.walk = walk, .contour = contour}, kf_contour_length(contour));
}

static int compare_doubles(gconstpointer a, gconstpointer b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double kf_typical_curvature(const KfDrawing *drawing) {
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    guint n = MIN(drawing->shapes->len, CURVATURE_SHAPES);
    for (guint i = 0; i < n; i++) {
        const KfContour *contour = kf_drawing_shape(drawing, i * drawing->shapes->len / n)->contour;
        guint samples = CURVATURE_SAMPLES / n;
        for (guint k = 0; k < samples; k++) {
            double t =
                kf_contour_at_length(contour, (k + 0.5) / samples * kf_contour_length(contour));
            double curvature = fabs(kf_contour_curvature(contour, t, FALSE));
            if (isnormal(curvature))
                g_array_append_val(values, curvature);
        }
    }
    g_array_sort(values, compare_doubles);
    return values->len > 0 ? g_array_index(values, double, (guint)(values->len * CURVATURE_RANK))
                           : 0;
}
