#include "render/kf-scene-items.h"

#define WIDTH 800
#define HEIGHT 600
#define TRUE_ENOUGH 0.3 /* px */

static const KfPen solid = {{0, 0, 0, 1}, 2, FALSE};

static KfVec2 point_of(const KfScene *scene, guint i) {
    KfPixel p = g_array_index(scene->points, KfPixel, i);
    return (KfVec2){p.x, p.y};
}

static double inked_length(const KfScene *scene) {
    double length = 0;
    for (guint k = 0; k < scene->items->len; k++) {
        const KfItem *item = &g_array_index(scene->items, KfItem, k);
        for (guint i = item->first + 1; i < item->first + item->n; i++)
            length += kf_vec2_distance(point_of(scene, i - 1), point_of(scene, i));
    }
    return length;
}

static void assert_on_circle(const KfScene *scene, KfVec2 centre, double radius) {
    for (guint k = 0; k < scene->items->len; k++) {
        const KfItem *item = &g_array_index(scene->items, KfItem, k);
        for (guint i = 2 * item->first; i <= 2 * (item->first + item->n - 1); i++) {
            KfVec2 px = kf_vec2_lerp(point_of(scene, i / 2), point_of(scene, (i + 1) / 2), 0.5);
            double off = kf_vec2_distance(kf_view_to_world(&scene->view, px), centre) - radius;
            g_assert_cmpfloat(fabs(off) * scene->view.scale, <, TRUE_ENOUGH);
            g_assert_true(kf_box_contains(kf_scene_window(scene, 4), px));
        }
    }
}

typedef struct {
    const char *path;
    KfVec2 centre;
    double radius, scale;
} ZoomCase;

static const ZoomCase zoom_cases[] = {
    {"/scene/zoom/whole", {0, 0}, 100, 2},
    {"/scene/zoom/millimetre", {0, 0}, 100, 500},
    {"/scene/zoom/micrometre", {0, 0}, 100, 5e5},
    {"/scene/zoom/micrometre-far-away", {3e6, -2e6}, 100, 5e5},
    {"/scene/zoom/micrometre-of-a-flat-arc", {0, -1e6}, 1e6, 5e5},
};

/* The circle is drawn as arcs and as a rational spline; both must be true, whole and cheap. */
static void test_zoom(gconstpointer data) {
    const ZoomCase *c = data;
    KfView view = {kf_vec2_mad(c->centre, kf_vec2_polar(1), c->radius), c->scale, WIDTH, HEIGHT};
    g_autoptr(KfNurbs) nurbs = kf_nurbs_new_ellipse(c->centre, kf_vec2(c->radius, 0),
                                                    kf_vec2(0, c->radius), 0, 2 * G_PI, NULL);
    g_autoptr(KfContour) spline = kf_contour_new_nurbs(nurbs, NULL);
    for (int as_spline = 0; as_spline < 2; as_spline++) {
        g_autoptr(KfScene) scene = kf_scene_new(&view, kf_theme_get(FALSE));
        if (as_spline)
            kf_scene_add_contour(scene, spline, solid);
        else
            kf_scene_add_circle(scene, c->centre, c->radius, solid);
        assert_on_circle(scene, c->centre, c->radius);
        g_assert_cmpfloat(inked_length(scene), >, HEIGHT);
        g_assert_cmpuint(kf_scene_get_size(scene), <, 300);
    }
}

static void test_dashes_cost_only_what_shows(void) {
    KfView view = {{0, 0}, 1e6, WIDTH, HEIGHT};
    g_autoptr(KfScene) scene = kf_scene_new(&view, kf_theme_get(FALSE));
    kf_scene_add_arc(scene, kf_arc_line(kf_vec2(-1e4, 0), kf_vec2(1e4, 0)),
                     (KfPen){solid.color, 1, TRUE});
    g_assert_cmpuint(scene->items->len, >, WIDTH / 12);
    g_assert_cmpuint(scene->items->len, <, WIDTH / 6);
    g_assert_cmpfloat_with_epsilon(inked_length(scene), 0.6 * WIDTH, 0.1 * WIDTH);
}

static void test_bad_numbers_draw_nothing(void) {
    KfView view = {{0, 0}, 1, WIDTH, HEIGHT};
    g_autoptr(KfScene) scene = kf_scene_new(&view, kf_theme_get(FALSE));
    kf_scene_add_circle(scene, kf_vec2(0, 0), INFINITY, solid);
    kf_scene_add_arc(scene, (KfArc){{0, 0}, {NAN, 1}, 0.5}, solid);
    kf_scene_add_arc(scene, (KfArc){{1, 1}, {1, 1}, 1}, solid);
    kf_scene_add_mark(scene, kf_vec2(NAN, 0), KF_MARK_DOT, 5, solid.color);
    kf_scene_add_label(scene, kf_vec2(INFINITY, 0), "far", solid.color);
    g_assert_cmpuint(scene->items->len + scene->labels->len, ==, 0);
}

static void test_fine_polyline_is_thinned(void) {
    const guint n = 100000;
    KfView view = {{0, 0}, 2, WIDTH, HEIGHT};
    g_autoptr(KfScene) scene = kf_scene_new(&view, kf_theme_get(FALSE));
    g_autofree KfVec2 *points = g_new(KfVec2, n + 1);
    for (guint i = 0; i <= n; i++)
        points[i] = kf_vec2_scale(kf_vec2_polar(2 * G_PI * i / n), 100);
    kf_scene_add_polyline(scene, points, n + 1, solid);
    assert_on_circle(scene, kf_vec2(0, 0), 100);
    g_assert_cmpfloat_with_epsilon(inked_length(scene), 400 * G_PI, 1);
    g_assert_cmpuint(kf_scene_get_size(scene), <, 300);
}

static void test_budget(void) {
    KfView view = {{0, 0}, 1, WIDTH, HEIGHT};
    g_autoptr(KfScene) scene = kf_scene_new(&view, kf_theme_get(FALSE));
    kf_scene_set_budget(scene, 500);
    for (int i = 0; i < 1000; i++)
        kf_scene_add_circle(scene, kf_vec2(0, 0), 100, solid);
    g_assert_true(kf_scene_is_full(scene));
    g_assert_cmpuint(kf_scene_get_size(scene), <, 700);
}

static void test_zoom_keeps_the_pointer(void) {
    KfView view = kf_view_fit((KfBox){{1000, 2000}, {1400, 2100}}, WIDTH, HEIGHT, 0);
    g_assert_cmpfloat(view.scale, ==, 2);
    KfVec2 px = {123, 456}, under = kf_view_to_world(&view, px);
    for (int i = 0; i < 200; i++)
        view = kf_view_zoom(&view, px, 1.25);
    g_assert_cmpfloat(view.scale, >=, 1e6);
    g_assert_cmpfloat(kf_vec2_distance(kf_view_to_world(&view, px), under), <, 1e-9);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(zoom_cases); i++)
        g_test_add_data_func(zoom_cases[i].path, &zoom_cases[i], test_zoom);
    g_test_add_func("/scene/dashes", test_dashes_cost_only_what_shows);
    g_test_add_func("/scene/bad-numbers", test_bad_numbers_draw_nothing);
    g_test_add_func("/scene/thinning", test_fine_polyline_is_thinned);
    g_test_add_func("/scene/budget", test_budget);
    g_test_add_func("/view/zoom", test_zoom_keeps_the_pointer);
    return g_test_run();
}
