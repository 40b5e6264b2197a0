#include "app/surface/kf-surface-paint.h"

#include "render/kf-ink.h"
#include "render/kf-scene.h"

#include <glib/gi18n.h>

/* All in px. */
#define MARGIN 14
#define FRAME_MARGIN ((KfVec2){24, 80}) /* around the surface: room for captions and the legend */
#define CAPTION_SIZE 15
#define AXIS_LENGTH 26
#define LEGEND_WIDTH 240
#define LEGEND_HEIGHT 10
#define PICK_REACH 10

#define DIGITS 3
#define STRINGERS 12 /* lines across the sections of a wireframe */

KfBox kf_surface_pane(const KfLook *look, int side, KfVec2 size) {
    if (look->panes != KF_PANES_BOTH)
        return (int)look->panes == side ? (KfBox){{0, 0}, size} : kf_box_empty();
    double width = floor(size.x / KF_RELIEF_SIDES);
    return (KfBox){{side * width, 0}, {(side + 1) * width, size.y}};
}

typedef struct {
    const KfSurfacePicture *picture;
    const KfReliefSide *side;
    const KfTheme *theme;
    KfCamera camera;
    KfScene *scene; /* in which (x, -y) is the pixel (x, y) of the pane */
} Pane;

static KfVec2 place(const Pane *pane, const KfReliefPoint *point) {
    KfVec2 px = kf_vec2_sub(kf_camera_project(&pane->camera, point), pane->camera.pane.min);
    return (KfVec2){px.x, -px.y};
}

static KfVec2 place_in_space(const Pane *pane, KfVec3 p) {
    KfReliefPoint point = kf_relief_point(pane->picture->relief, p);
    return place(pane, &point);
}

static void add_line(const Pane *pane, guint first, guint stride, guint n, KfPen pen) {
    g_autofree KfVec2 *points = g_new(KfVec2, n);
    for (guint i = 0; i < n; i++)
        points[i] = place(pane, &pane->side->points[first + i * stride]);
    kf_scene_add_polyline(pane->scene, points, n, pen);
}

static void add_wire_section(const Pane *pane, guint first, guint n) {
    const KfLook *look = &pane->picture->look;
    if (!kf_look_has_ramp(look)) {
        add_line(pane, first, 1, n, (KfPen){pane->theme->arc_a, 1.5F, FALSE});
        return;
    }
    KfRamp ramp = kf_look_ramp(look, pane->picture->relief);
    for (guint i = first; i + 1 < first + n; i++) {
        const KfReliefPoint *point = &pane->side->points[i];
        double value = look->map == KF_MAP_CURVATURE ? point->curvature : point->deviation;
        add_line(pane, i, 1, 2, (KfPen){kf_ramp_color(&ramp, value), 3, FALSE});
    }
}

static void add_wireframe(const Pane *pane) {
    const KfMesh *mesh = pane->side->skin->mesh;
    const GPtrArray *measured = pane->picture->relief->study->unfaired->sections;
    for (guint i = 0; i <= STRINGERS; i++)
        add_line(pane, i * (mesh->n_u - 1) / STRINGERS, mesh->n_u, mesh->n_v,
                 (KfPen){kf_color_alpha(pane->theme->raw, 0.5F), 1, FALSE});
    for (guint i = 0; i < measured->len; i++) {
        const KfPoints *section = measured->pdata[i];
        add_wire_section(pane, pane->side->section_rows[i] * mesh->n_u, mesh->n_u);
        for (guint k = 0; pane->picture->look.points && k < section->n; k++)
            kf_scene_add_mark(pane->scene, place_in_space(pane, section->at[k]), KF_MARK_DOT, 3,
                              pane->theme->text);
    }
}

static void add_lit_section(const Pane *pane) {
    const KfSkin *skin = pane->side->skin;
    int index = pane->picture->look.lit_section;
    if (index < 0 || (guint)index >= skin->sections->len)
        return;
    guint first = pane->side->section_rows[index] * skin->mesh->n_u;
    add_line(pane, first, 1, skin->mesh->n_u, (KfPen){pane->theme->accent, 2.5F, FALSE});
    g_autofree char *name =
        g_strdup_printf(_("Section %s"), ((const KfPoints *)skin->sections->pdata[index])->name);
    kf_scene_add_label(pane->scene, place(pane, &pane->side->points[first]), name,
                       pane->theme->accent);
}

static void add_marks(const Pane *pane) {
    const KfLook *look = &pane->picture->look;
    const KfSkin *skin = pane->side->skin;
    const GArray *outliers = pane->picture->relief->study->outliers;
    for (guint i = 0; look->points && i < outliers->len; i++)
        kf_scene_add_mark(pane->scene, place_in_space(pane, g_array_index(outliers, KfVec3, i)),
                          KF_MARK_RING, 12, pane->theme->bad);
    if (!kf_look_has_ramp(look) ||
        (look->map == KF_MAP_DEVIATION && skin->deviation_max <= KF_LOFT_ACCURACY))
        return;
    gboolean curvature = look->map == KF_MAP_CURVATURE;
    KfVec2 at = place_in_space(pane, curvature ? skin->sharpest : skin->furthest);
    g_autofree char *text = curvature ? kf_curvature_text(skin->max_curvature, look->units)
                                      : kf_length_text(skin->deviation_max, look->units, DIGITS);
    kf_scene_add_mark(pane->scene, at, KF_MARK_DIAMOND, 13, pane->theme->background);
    kf_scene_add_mark(pane->scene, at, KF_MARK_DIAMOND, 9, pane->theme->text);
    if (kf_scene_shows(pane->scene, (KfBox){at, at}))
        kf_scene_add_label(pane->scene, at, text, pane->theme->text);
}

static void add_axes(const Pane *pane) {
    static const char *const names[] = {"X", "Y", "Z"};
    const KfCamera *c = &pane->camera;
    const KfVec2 ways[] = {{c->right.x, c->up.x}, {c->right.y, c->up.y}, {c->right.z, c->up.z}};
    double inset = MARGIN + AXIS_LENGTH + KF_TEXT_SIZE / 2.0;
    KfVec2 origin = {inset, inset - kf_box_size(c->pane).y};
    for (int i = 0; i < 3; i++) {
        if (kf_vec2_length(ways[i]) * AXIS_LENGTH < 1)
            continue;
        KfVec2 tip = kf_vec2_mad(origin, ways[i], AXIS_LENGTH);
        KfVec2 label = kf_vec2_mad(tip, kf_vec2_unit(ways[i]), KF_TEXT_SIZE * 0.75);
        kf_scene_add_arc(pane->scene, kf_arc_line(origin, tip),
                         (KfPen){pane->theme->dim, 1.5F, FALSE});
        kf_scene_add_text(pane->scene, (KfVec2){label.x, -label.y}, (KfVec2){0.5, 0.5}, names[i],
                          pane->theme->dim);
    }
}

static void paint_caption(const Pane *pane, cairo_t *cr, int side) {
    const KfStudy *study = pane->picture->relief->study;
    const char *title = side == KF_RELIEF_UNFAIRED ? _("Unfaired")
                        : study->fair.method == KF_FAIR_REGRESSION
                            ? _("Faired by regression")
                            : _("Faired by smoothing spline");
    g_autoptr(PangoLayout) layout = kf_ink_layout_new(cr, CAPTION_SIZE, TRUE);
    KfVec2 at = {kf_box_size(pane->camera.pane).x / 2, MARGIN};
    KfVec2 half = {kf_ink_measure(layout, title).x / 2, 0};
    kf_ink_plate(
        cr,
        kf_box_grow((KfBox){kf_vec2_sub(at, half), {at.x + half.x, at.y + CAPTION_SIZE + 3}}, 5),
        6);
    kf_ink_color(cr, kf_color_alpha(pane->theme->background, 0.85F));
    cairo_fill(cr);
    kf_ink_color(cr, pane->theme->text);
    kf_ink_text(cr, layout, at, (KfVec2){0.5, 0}, title);
}

static void paint_pane(const KfSurfacePicture *self, cairo_t *cr, int side, KfBox box,
                       const KfTheme *theme, int scale) {
    KfVec2 size = kf_box_size(box);
    KfView view = kf_view_pixels(size.x, size.y);
    g_autoptr(KfScene) scene = kf_scene_new(&view, theme);
    Pane pane = {self, &self->relief->sides[side], theme, kf_orbit_camera(&self->orbit, box),
                 scene};
    cairo_surface_t *image = self->gl != NULL ? kf_surface_gl_paint(self->gl, side, &pane.camera,
                                                                    &self->look, theme, scale)
                                              : NULL;
    cairo_save(cr);
    cairo_translate(cr, box.min.x, box.min.y);
    cairo_rectangle(cr, 0, 0, size.x, size.y);
    cairo_clip(cr);
    if (image != NULL) {
        cairo_set_source_surface(cr, image, 0, 0);
        cairo_paint(cr);
        cairo_surface_destroy(image);
    } else {
        add_wireframe(&pane);
    }
    add_lit_section(&pane);
    add_marks(&pane);
    if (box.min.x == 0)
        add_axes(&pane);
    else
        kf_scene_add_arc(scene, kf_arc_line((KfVec2){0.5, 0}, (KfVec2){0.5, -size.y}),
                         (KfPen){theme->grid_major, 1, FALSE});
    kf_scene_paint(scene, cr);
    paint_caption(&pane, cr, side);
    cairo_restore(cr);
}

static char *tick_text(const KfLook *look, double value) {
    if (value == 0)
        return g_strdup("0");
    if (look->map == KF_MAP_CURVATURE)
        return kf_curvature_text(value, look->units);
    g_autofree char *length = kf_length_text(fabs(value), look->units, DIGITS);
    return g_strconcat(value < 0 ? "−" : "+", length, NULL);
}

static void paint_ramp(cairo_t *cr, const KfRamp *ramp, KfBox bar) {
    cairo_pattern_t *gradient = cairo_pattern_create_linear(bar.min.x, 0, bar.max.x, 0);
    for (int i = 0; i < KF_RAMP_STOPS; i++)
        cairo_pattern_add_color_stop_rgb(gradient, i / (KF_RAMP_STOPS - 1.0), ramp->stops[i].r,
                                         ramp->stops[i].g, ramp->stops[i].b);
    kf_ink_plate(cr, bar, 3);
    cairo_set_source(cr, gradient);
    cairo_fill(cr);
    cairo_pattern_destroy(gradient);
}

static void paint_legend(const KfSurfacePicture *self, cairo_t *cr, KfVec2 size,
                         const KfTheme *theme) {
    const char *title = self->look.map == KF_MAP_CURVATURE ? _("Largest principal curvature")
                        : self->relief->study->has_master  ? _("Deviation from the master")
                                                          : _("Deviation from the measured points");
    KfRamp ramp = kf_look_ramp(&self->look, self->relief);
    double line = KF_TEXT_SIZE * 1.5, left = round((size.x - LEGEND_WIDTH) / 2);
    KfBox bar = {{left, size.y - MARGIN - line - LEGEND_HEIGHT},
                 {left + LEGEND_WIDTH, size.y - MARGIN - line}};
    kf_ink_plate(cr, kf_box_grow(bar, line + 6), 8);
    kf_ink_color(cr, kf_color_alpha(theme->background, 0.9F));
    cairo_fill(cr);
    paint_ramp(cr, &ramp, bar);
    g_autoptr(PangoLayout) layout = kf_ink_layout_new(cr, KF_TEXT_SIZE, FALSE);
    kf_ink_color(cr, theme->text);
    kf_ink_text(cr, layout, (KfVec2){size.x / 2, bar.min.y - 3}, (KfVec2){0.5, 1}, title);
    for (int i = 0; i <= 2; i++) {
        g_autofree char *text = tick_text(&self->look, ramp.low + i * (ramp.high - ramp.low) / 2);
        kf_ink_text(cr, layout, (KfVec2){left + i * LEGEND_WIDTH / 2.0, bar.max.y + 3},
                    (KfVec2){i / 2.0, 0}, text);
    }
}

void kf_surface_paint(const KfSurfacePicture *self, cairo_t *cr, KfVec2 size, const KfTheme *theme,
                      int scale) {
    kf_ink_color(cr, theme->background);
    cairo_paint(cr);
    if (self->relief == NULL)
        return;
    for (int side = 0; side < KF_RELIEF_SIDES; side++) {
        KfBox pane = kf_surface_pane(&self->look, side, size);
        if (!kf_box_is_empty(pane))
            paint_pane(self, cr, side, pane, theme, scale);
    }
    if (kf_look_has_ramp(&self->look))
        paint_legend(self, cr, size, theme);
}

void kf_surface_frame(KfSurfacePicture *self, KfBox pane) {
    const KfReliefSide *side = &self->relief->sides[KF_RELIEF_UNFAIRED];
    self->orbit.target = (KfVec3){0};
    self->orbit.zoom = 1;
    KfCamera camera = kf_orbit_camera(&self->orbit, pane);
    KfBox shown = kf_box_empty();
    for (guint i = 0; i < kf_mesh_n_points(side->skin->mesh); i++)
        shown = kf_box_add(shown, kf_camera_project(&camera, &side->points[i]));
    kf_orbit_pan(&self->orbit, pane, kf_vec2_sub(kf_box_centre(pane), kf_box_centre(shown)));
    KfVec2 room = kf_vec2_mad(kf_box_size(pane), FRAME_MARGIN, -2), size = kf_box_size(shown);
    self->orbit.zoom = fmin(fmax(room.x, 1) / fmax(size.x, 1), fmax(room.y, 1) / fmax(size.y, 1));
}

int kf_surface_pick(const KfSurfacePicture *self, KfVec2 size, KfVec2 px) {
    int found = -1;
    double nearest = PICK_REACH;
    for (int s = 0; s < KF_RELIEF_SIDES && self->relief != NULL; s++) {
        const KfReliefSide *side = &self->relief->sides[s];
        guint n = side->skin->mesh->n_u;
        KfCamera camera = kf_orbit_camera(&self->orbit, kf_surface_pane(&self->look, s, size));
        for (guint i = 0; kf_box_contains(camera.pane, px) && i < side->skin->sections->len; i++) {
            const KfReliefPoint *row = &side->points[side->section_rows[i] * n];
            for (guint k = 0; k + 1 < n; k++) {
                double distance =
                    kf_arc_distance(kf_arc_line(kf_camera_project(&camera, &row[k]),
                                                kf_camera_project(&camera, &row[k + 1])),
                                    px);
                found = distance < nearest ? (int)i : found;
                nearest = fmin(nearest, distance);
            }
        }
    }
    return found;
}
