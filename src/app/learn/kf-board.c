#include "app/learn/kf-board.h"

#include "model/kf-units.h"

#define ARROW_SIZE 10 /* px */
#define LENGTH_DIGITS 3

typedef enum { ITEM_ARC, ITEM_POLYLINE, ITEM_CURVE, ITEM_MARK, ITEM_HEAD, ITEM_LABEL } ItemKind;

typedef struct {
    ItemKind kind;
    KfPen pen; /* the width is the size of a mark */
    KfArc arc; /* a mark or label lies at its start */
    KfMark mark;
    KfVec2 *points;
    guint n;
    KfContour *contour;
    char *text;
} Item;

static void item_clear(gpointer data) {
    Item *item = data;
    g_free(item->points);
    g_clear_pointer(&item->contour, kf_contour_unref);
    g_free(item->text);
}

KfBoard *kf_board_new(const KfTheme *theme, double scale) {
    KfBoard *self = g_new(KfBoard, 1);
    *self = (KfBoard){theme, scale, .items = g_array_new(FALSE, FALSE, sizeof(Item))};
    g_array_set_clear_func(self->items, item_clear);
    return self;
}

void kf_board_free(KfBoard *self) {
    for (guint i = 0; i < self->n_readings; i++) {
        g_free(self->readings[i].label);
        g_free(self->readings[i].value);
    }
    g_clear_pointer(&self->plot, kf_plot_free);
    g_array_unref(self->items);
    g_free(self);
}

static void draw_item(const Item *item, KfScene *scene) {
    switch (item->kind) {
    case ITEM_ARC:
        kf_scene_add_arc(scene, item->arc, item->pen);
        break;
    case ITEM_POLYLINE:
        kf_scene_add_polyline(scene, item->points, item->n, item->pen);
        break;
    case ITEM_CURVE:
        kf_scene_add_contour(scene, item->contour, item->pen);
        break;
    case ITEM_MARK:
        kf_scene_add_mark(scene, item->arc.a, item->mark, item->pen.width, item->pen.color);
        break;
    case ITEM_HEAD:
        kf_scene_add_arrow(scene, item->arc.b, kf_arc_tangent(item->arc, 1), item->pen.width,
                           item->pen.color);
        break;
    case ITEM_LABEL:
        kf_scene_add_label(scene, item->arc.a, item->text, item->pen.color);
        break;
    }
}

void kf_board_draw(const KfBoard *self, KfScene *scene) {
    for (guint i = 0; i < self->items->len; i++)
        draw_item(&g_array_index(self->items, Item, i), scene);
}

static void add(KfBoard *self, Item item) {
    item.pen.width *= (float)self->scale;
    g_array_append_val(self->items, item);
}

void kf_board_arc(KfBoard *self, KfArc arc, KfPen pen) {
    add(self, (Item){ITEM_ARC, pen, .arc = arc});
}

void kf_board_line(KfBoard *self, KfVec2 a, KfVec2 b, KfPen pen) {
    kf_board_arc(self, kf_arc_line(a, b), pen);
}

void kf_board_circle(KfBoard *self, KfVec2 centre, double radius, KfPen pen) {
    for (int half = 0; half < 2; half++)
        kf_board_arc(self, kf_arc_from_centre(centre, radius, half * G_PI, G_PI), pen);
}

void kf_board_polyline(KfBoard *self, const KfVec2 *points, guint n, KfPen pen) {
    add(self, (Item){ITEM_POLYLINE, pen, .points = g_memdup2(points, n * sizeof *points), .n = n});
}

void kf_board_path(KfBoard *self, const KfPath *path, KfPen pen) {
    g_autoptr(KfContour) contour = kf_path_to_contour(path, NULL);
    if (contour != NULL)
        kf_board_curve(self, contour, pen);
}

void kf_board_curve(KfBoard *self, KfContour *contour, KfPen pen) {
    add(self, (Item){ITEM_CURVE, pen, .contour = kf_contour_ref(contour)});
}

void kf_board_mark(KfBoard *self, KfVec2 at, KfMark mark, float size, KfColor color) {
    add(self, (Item){ITEM_MARK, {color, size, FALSE}, .arc.a = at, .mark = mark});
}

void kf_board_arrow(KfBoard *self, KfVec2 from, KfVec2 to, KfPen pen) {
    kf_board_line(self, from, to, pen);
    add(self, (Item){ITEM_HEAD, {pen.color, ARROW_SIZE, FALSE}, .arc = kf_arc_line(from, to)});
}

void kf_board_label(KfBoard *self, KfVec2 at, KfColor color, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(self, (Item){ITEM_LABEL, .pen.color = color, .arc.a = at,
                     .text = g_strdup_vprintf(format, arguments)});
    va_end(arguments);
}

KfPlot *kf_board_plot(KfBoard *self, const char *x_title, const char *y_title) {
    g_return_val_if_fail(self->plot == NULL, self->plot);
    self->plot = kf_plot_new(x_title, y_title);
    kf_plot_set_text_scale(self->plot, self->scale);
    return self->plot;
}

void kf_board_read(KfBoard *self, const char *label, const char *format, ...) {
    g_return_if_fail(self->n_readings < KF_BOARD_READINGS);
    va_list arguments;
    va_start(arguments, format);
    self->readings[self->n_readings++] =
        (KfReading){g_strdup(label), g_strdup_vprintf(format, arguments)};
    va_end(arguments);
}

void kf_board_read_length(KfBoard *self, const char *label, double mm) {
    g_autofree char *text =
        isfinite(mm) ? kf_length_text(mm, KF_UNIT_MM, LENGTH_DIGITS) : g_strdup("∞");
    kf_board_read(self, label, "%s", text);
}
