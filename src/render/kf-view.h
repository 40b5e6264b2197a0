/* Which part of the drawing a picture shows. Pixels are logical ones, y down. */
#pragma once

#include "geometry/kf-vec.h"

typedef struct {
    KfVec2 centre;        /* mm */
    double scale;         /* px per mm */
    double width, height; /* px */
} KfView;

static inline KfVec2 kf_view_to_screen(const KfView *v, KfVec2 p) {
    return (KfVec2){v->width / 2 + (p.x - v->centre.x) * v->scale,
                    v->height / 2 - (p.y - v->centre.y) * v->scale};
}
static inline KfVec2 kf_view_to_world(const KfView *v, KfVec2 px) {
    return (KfVec2){v->centre.x + (px.x - v->width / 2) / v->scale,
                    v->centre.y - (px.y - v->height / 2) / v->scale};
}
/** The view of this size that shows all of @box with @margin px around it. */
KfView kf_view_fit(KfBox box, double width, double height, double margin);
KfBox kf_view_box(const KfView *view);
/** The mm between grid lines, a round number of units of @unit_mm each. */
double kf_view_grid_step(const KfView *view, double unit_mm);
/** The view @factor times as close, as far as the limits allow, with the point under @px still. */
KfView kf_view_zoom(const KfView *view, KfVec2 px, double factor);
/** The view after the drawing has moved by @px. */
KfView kf_view_pan(const KfView *view, KfVec2 px);

static inline gboolean kf_view_equal(const KfView *a, const KfView *b) {
    return kf_vec2_equal(a->centre, b->centre) && a->scale == b->scale && a->width == b->width &&
           a->height == b->height;
}
/** The view in which the point (x, -y) is the pixel (x, y). */
static inline KfView kf_view_pixels(double width, double height) {
    return (KfView){{width / 2, -height / 2}, 1, width, height};
}

/** The least of 1, 2 and 5 times a power of ten that is no less than @value > 0. */
double kf_round_up(double value);
/** The greatest of them that is no more than @value > 0. */
double kf_round_down(double value);
