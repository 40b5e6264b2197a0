#include "model/edit/kf-pick.h"

#include "geometry/kf-box-index.h"
#include "geometry/kf-tolerance.h"
#include "model/edit/kf-oval.h"

/* Of the grid's step; a crossing pulls no further, so that there is room between crossings. */
#define GRID_PULL 0.4

typedef struct {
    KfSnap snap;
    guint shape;
} Target;

struct KfPicker {
    KfDrawing *drawing;
    KfBoxIndex *shapes;
    GArray *targets; /* Target */
    KfBoxIndex *target_index;
};

KfPicker *kf_picker_new(KfDrawing *drawing) {
    KfPicker *self = g_new0(KfPicker, 1);
    self->drawing = kf_drawing_ref(drawing);
    return self;
}

void kf_picker_free(KfPicker *self) {
    kf_drawing_unref(self->drawing);
    g_clear_pointer(&self->shapes, kf_box_index_free);
    g_clear_pointer(&self->targets, g_array_unref);
    g_clear_pointer(&self->target_index, kf_box_index_free);
    g_free(self);
}

KfDrawing *kf_picker_get_drawing(const KfPicker *self) { return self->drawing; }

static double shape_distance(guint shape, KfVec2 p, gpointer drawing) {
    return kf_contour_nearest(kf_drawing_shape(drawing, shape)->contour, p, NULL);
}

guint kf_picker_shape(KfPicker *self, KfVec2 p, double reach) {
    if (self->shapes == NULL) {
        guint n = self->drawing->shapes->len;
        g_autofree KfBox *boxes = g_new(KfBox, n);
        for (guint i = 0; i < n; i++)
            boxes[i] = kf_drawing_shape(self->drawing, i)->contour->box;
        self->shapes = kf_box_index_new(boxes, n);
    }
    guint shape = G_MAXUINT;
    kf_box_index_nearest(self->shapes, p, reach, shape_distance, self->drawing, &shape);
    return shape;
}

GArray *kf_picker_inside(const KfPicker *self, KfBox box) {
    GArray *shapes = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < self->drawing->shapes->len; i++) {
        KfBox own = kf_drawing_shape(self->drawing, i)->contour->box;
        if (kf_box_contains(box, own.min) && kf_box_contains(box, own.max))
            g_array_append_val(shapes, i);
    }
    return shapes;
}

static void add_target(GArray *targets, KfVec2 at, KfSnapKind kind, guint shape) {
    Target target = {{at, kind}, shape};
    g_array_append_val(targets, target);
}

static void add_targets(GArray *targets, const KfContour *contour, guint shape) {
    g_autoptr(KfChain) chain = kf_chain_new(contour);
    KfOval oval;
    if (contour->closed && kf_oval_detect(chain, &oval)) {
        add_target(targets, oval.centre, KF_SNAP_CENTRE, shape);
        for (int i = 0; i < 4; i++)
            add_target(targets, kf_vec2_mad(oval.centre, oval.axes[i % 2], i < 2 ? 1 : -1),
                       KF_SNAP_END, shape);
        return;
    }
    for (guint i = 0; i < chain->len && !kf_chain_is_periodic(chain); i++) {
        const KfSegment *segment = kf_chain_at(chain, i);
        add_target(targets, segment->arc.a, KF_SNAP_END, shape);
        if (!contour->closed && i + 1 == chain->len)
            add_target(targets, segment->arc.b, KF_SNAP_END, shape);
        if (segment->nurbs == NULL && fabs(segment->arc.bulge) > KF_ANGLE_EPS)
            add_target(targets, kf_arc_centre(segment->arc), KF_SNAP_CENTRE, shape);
    }
}

static void index_targets(KfPicker *self) {
    self->targets = g_array_new(FALSE, FALSE, sizeof(Target));
    for (guint i = 0; i < self->drawing->shapes->len; i++)
        add_targets(self->targets, kf_drawing_shape(self->drawing, i)->contour, i);
    g_autofree KfBox *boxes = g_new(KfBox, self->targets->len);
    for (guint i = 0; i < self->targets->len; i++)
        boxes[i].min = boxes[i].max = g_array_index(self->targets, Target, i).snap.at;
    self->target_index = kf_box_index_new(boxes, self->targets->len);
}

typedef struct {
    const GArray *targets;
    const KfSnapOptions *options;
} Search;

static double target_distance(guint item, KfVec2 p, gpointer data) {
    const Search *search = data;
    const KfSnapOptions *options = search->options;
    const Target *target = &g_array_index(search->targets, Target, item);
    if (!(target->snap.kind == KF_SNAP_END ? options->ends : options->centres) ||
        (options->filter != NULL &&
         !options->filter(target->shape, target->snap.at, options->data)))
        return INFINITY;
    return kf_vec2_distance(p, target->snap.at);
}

KfSnap kf_picker_snap(KfPicker *self, KfVec2 p, const KfSnapOptions *options) {
    if (options->ends || options->centres) {
        if (self->targets == NULL)
            index_targets(self);
        guint item = G_MAXUINT;
        kf_box_index_nearest(self->target_index, p, options->reach, target_distance,
                             &(Search){self->targets, options}, &item);
        if (item != G_MAXUINT)
            return g_array_index(self->targets, Target, item).snap;
    }
    double grid = options->grid;
    if (grid > 0) {
        KfVec2 crossing = {grid * round(p.x / grid) + 0.0, grid * round(p.y / grid) + 0.0};
        if (kf_vec2_distance(p, crossing) <= MIN(options->reach, GRID_PULL * grid))
            return (KfSnap){crossing, KF_SNAP_GRID};
    }
    return (KfSnap){p, KF_SNAP_NONE};
}

KfVec2 kf_snap_angle(KfVec2 from, KfVec2 p, double first, double step) {
    KfVec2 offset = kf_vec2_sub(p, from);
    KfVec2 ray = kf_vec2_polar(first + step * round((kf_vec2_angle(offset) - first) / step));
    /* Level and upright rays keep both coordinates exact. */
    if (fabs(ray.x) < KF_ANGLE_EPS || fabs(ray.y) < KF_ANGLE_EPS)
        return fabs(ray.x) < KF_ANGLE_EPS ? kf_vec2(from.x, p.y) : kf_vec2(p.x, from.y);
    return kf_vec2_mad(from, ray, kf_vec2_dot(offset, ray));
}
