/* The cairo painter of scenes. */
#include "render/kf-ink.h"
#include "render/kf-scene-items.h"

#define STROKE_BATCH 256 /* points to a stroke; cairo slows down on longer ones */
#define LABEL_GAP 7      /* px from a label's point to its plate, each way */
#define LABEL_PAD 5
#define MAX_LABELS 200 /* more would hide the picture */

static void trace(cairo_t *cr, const KfPixel *points, guint n) {
    cairo_move_to(cr, points[0].x, points[0].y);
    for (guint i = 1; i < n; i++)
        cairo_line_to(cr, points[i].x, points[i].y);
}

static void paint_stroke(cairo_t *cr, const KfItem *item, const KfPixel *points) {
    const float thin = 2.5F; /* px; up to this width a bevel looks round, and is quicker */
    cairo_set_line_width(cr, item->size);
    cairo_set_line_join(cr, item->size > thin ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_BEVEL);
    for (guint i = 0; i + 1 < item->n; i += STROKE_BATCH) {
        trace(cr, points + i, MIN(STROKE_BATCH + 1, item->n - i));
        cairo_stroke(cr);
    }
}

static void trace_plus(cairo_t *cr, KfPixel p, double dx, double dy) {
    cairo_move_to(cr, p.x - dx, p.y - dy);
    cairo_line_to(cr, p.x + dx, p.y + dy);
    cairo_move_to(cr, p.x + dy, p.y - dx);
    cairo_line_to(cr, p.x - dy, p.y + dx);
}

static void paint_mark(cairo_t *cr, const KfItem *item, KfPixel p) {
    KfMark mark = item->mark;
    gboolean hollow = mark == KF_MARK_RING || mark == KF_MARK_BOX;
    float r = (item->size - (hollow ? KF_MARK_LINE : 0)) / 2;
    switch (mark) {
    case KF_MARK_DOT:
    case KF_MARK_RING:
        cairo_arc(cr, p.x, p.y, r, 0, 2 * G_PI);
        break;
    case KF_MARK_SQUARE:
    case KF_MARK_BOX:
        cairo_rectangle(cr, p.x - r, p.y - r, 2 * r, 2 * r);
        break;
    case KF_MARK_DIAMOND:
        trace(cr, (KfPixel[]){{p.x - r, p.y}, {p.x, p.y - r}, {p.x + r, p.y}, {p.x, p.y + r}}, 4);
        break;
    case KF_MARK_PLUS:
        trace_plus(cr, p, r, 0);
        break;
    case KF_MARK_CROSS:
        trace_plus(cr, p, r / G_SQRT2, r / G_SQRT2);
        break;
    }
    if (hollow || mark == KF_MARK_PLUS || mark == KF_MARK_CROSS) {
        cairo_set_line_width(cr, KF_MARK_LINE);
        cairo_set_line_join(cr, CAIRO_LINE_JOIN_MITER);
        cairo_stroke(cr);
    } else {
        cairo_fill(cr);
    }
}

static void enter(const KfScene *self, cairo_t *cr) {
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, 0, 0, self->view.width, self->view.height);
    cairo_clip(cr);
}

void kf_scene_paint_shapes(const KfScene *self, cairo_t *cr) {
    enter(self, cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
    for (guint i = 0; i < self->items->len; i++) {
        const KfItem *item = &g_array_index(self->items, KfItem, i);
        const KfPixel *points = &g_array_index(self->points, KfPixel, item->first);
        kf_ink_color(cr, item->color);
        if (item->kind == KF_ITEM_STROKE) {
            paint_stroke(cr, item, points);
        } else if (item->kind == KF_ITEM_MARK) {
            paint_mark(cr, item, points[0]);
        } else {
            trace(cr, points, item->n);
            cairo_fill(cr);
        }
    }
    cairo_restore(cr);
}

static gboolean is_free(KfBox box, const GArray *taken) {
    for (guint i = 0; i < taken->len; i++)
        if (kf_box_overlaps(box, g_array_index(taken, KfBox, i)))
            return FALSE;
    return TRUE;
}

/* The plate with its top left at @wish, or as near there as it fits. */
static KfBox keep_inside(const KfScene *self, KfVec2 wish, KfVec2 size) {
    KfBox room = kf_scene_window(self, -2);
    KfVec2 min = {fmax(room.min.x, fmin(round(wish.x), room.max.x - size.x)),
                  fmax(room.min.y, fmin(round(wish.y), room.max.y - size.y))};
    return (KfBox){min, kf_vec2_add(min, size)};
}

/* The first of the four corners about @at where a plate fits and covers no other. */
static KfBox place_plate(const KfScene *self, KfVec2 at, KfVec2 size, const GArray *taken) {
    KfBox best = kf_box_empty();
    int best_score = -1;
    for (int corner = 0; corner < 4; corner++) {
        KfVec2 wish = {round(corner & 1 ? at.x - LABEL_GAP - size.x : at.x + LABEL_GAP),
                       round(corner & 2 ? at.y + LABEL_GAP : at.y - LABEL_GAP - size.y)};
        KfBox box = keep_inside(self, wish, size);
        int score = 2 * is_free(box, taken) + kf_vec2_equal(box.min, wish);
        if (score > best_score) {
            best = box;
            best_score = score;
        }
    }
    return best;
}

static void paint_label(const KfScene *self, cairo_t *cr, PangoLayout *layout, const KfLabel *label,
                        GArray *taken) {
    KfVec2 size = kf_vec2_add(kf_ink_measure(layout, label->text), (KfVec2){2 * LABEL_PAD, 4});
    if (label->kind == KF_LABEL_BANNER)
        size = kf_vec2_add(size, (KfVec2){4 * LABEL_PAD, 2 * LABEL_PAD});
    KfVec2 wish = {label->at.x - label->anchor.x * size.x, label->at.y - label->anchor.y * size.y};
    KfBox box = label->kind == KF_LABEL_BESIDE ? place_plate(self, label->at, size, taken)
                                               : keep_inside(self, wish, size);
    g_array_append_val(taken, box);
    kf_ink_plate(cr, kf_box_grow(box, -0.5), LABEL_PAD);
    kf_ink_color(cr, kf_color_alpha(self->theme->background, 0.94F));
    cairo_fill_preserve(cr);
    kf_ink_color(cr, kf_color_alpha(label->color, 0.35F));
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    kf_ink_color(cr, label->color);
    kf_ink_text(cr, layout, kf_box_centre(box), (KfVec2){0.5, 0.5}, label->text);
}

/* On a veil of the background, so that it can be read over curves. */
static void paint_plain(const KfScene *self, cairo_t *cr, PangoLayout *layout,
                        const KfLabel *label) {
    KfVec2 size = kf_ink_measure(layout, label->text);
    cairo_rectangle(cr, round(label->at.x - label->anchor.x * size.x) - 1,
                    round(label->at.y - label->anchor.y * size.y), size.x + 2, size.y);
    kf_ink_color(cr, kf_color_alpha(self->theme->background, 0.8F));
    cairo_fill(cr);
    kf_ink_color(cr, label->color);
    kf_ink_text(cr, layout, label->at, label->anchor, label->text);
}

void kf_scene_paint_text(const KfScene *self, cairo_t *cr) {
    if (self->labels->len == 0)
        return;
    enter(self, cr);
    g_autoptr(PangoLayout) layout = kf_ink_layout_new(cr, KF_TEXT_SIZE * self->text_scale, FALSE);
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(KfBox));
    for (guint i = 0; i < MIN(self->labels->len, MAX_LABELS); i++) {
        const KfLabel *label = &g_array_index(self->labels, KfLabel, i);
        if (label->kind == KF_LABEL_PLAIN)
            paint_plain(self, cr, layout, label);
        else
            paint_label(self, cr, layout, label, taken);
    }
    cairo_restore(cr);
}

void kf_scene_paint(const KfScene *self, cairo_t *cr) {
    kf_scene_paint_shapes(self, cr);
    kf_scene_paint_text(self, cr);
}
