#include "model/edit/kf-edit-checks.h"

typedef struct {
    const char *path;
    KfSketchFunc func;
    guint n;
    KfVec2 points[4];
    double area; /* 0 where the points give no shape */
} Case;

static const Case cases[] = {
    {"/sketch/rectangle", kf_sketch_rectangle, 2, {{5, 1}, {1, 4}}, 12},
    {"/sketch/rectangle/flat", kf_sketch_rectangle, 2, {{5, 1}, {1, 1}}, 0},
    {"/sketch/circle", kf_sketch_circle, 2, {{1, 1}, {4, 5}}, 25 * G_PI},
    {"/sketch/circle/point", kf_sketch_circle, 2, {{1, 1}, {1, 1}}, 0},
    {"/sketch/ellipse", kf_sketch_ellipse, 3, {{0, 0}, {0, 5}, {2, 9}}, 10 * G_PI},
    {"/sketch/ellipse/flat", kf_sketch_ellipse, 3, {{0, 0}, {0, 5}, {0, 9}}, 0},
    {"/sketch/arc/straight", kf_sketch_arc, 3, {{0, 0}, {5, 0}, {9, 0}}, 0},
    {"/sketch/polyline", kf_sketch_polyline, 3, {{0, 0}, {4, 0}, {0, 3}}, 6},
    {"/sketch/polyline/two", kf_sketch_polyline, 2, {{0, 0}, {4, 0}}, 0},
    {"/sketch/pen/corners", kf_sketch_pen, 3, {{0, 0}, {4, 0}, {0, 3}}, 6},
    /* Four cubic spans of 61/360 of the square each, by Green's theorem. */
    {"/sketch/bspline", kf_sketch_bspline, 4, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 61.0 / 90},
    {"/sketch/through/one", kf_sketch_through, 1, {{0, 0}}, 0},
};

static void test_closed(gconstpointer data) {
    const Case *c = data;
    g_autoptr(KfContour) contour = kf_test_sketch(c->func, c->points, c->n, TRUE);
    g_assert_true((contour == NULL) == (c->area == 0));
    if (contour != NULL)
        g_assert_cmpfloat_with_epsilon(kf_contour_area(contour), c->area, 1e-7);
}

static void test_through(void) {
    KfVec2 points[] = {{0, 0}, {10, 2}, {14, 9}, {3, 12}, {-4, 5}};
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(KfContour) contour = kf_test_sketch(kf_sketch_through, points, 5, closed);
        g_assert_cmpint(contour->closed, ==, closed);
        for (int i = 0; i < 5; i++)
            g_assert_cmpfloat(kf_contour_nearest(contour, points[i], NULL), <, 1e-9);
    }
}

/* A shaky tracing of @model. */
static KfContour *trace(const KfContour *model) {
    KfVec2 points[300];
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 300; i++) {
        KfVec2 shake = kf_vec2_polar(g_rand_double_range(rand, 0, 2 * G_PI));
        points[i] = kf_vec2_mad(kf_contour_point(model, model->n_spans * i / 300.0), shake, 0.2);
    }
    return kf_test_sketch(kf_sketch_freehand, points, 300, model->closed);
}

static guint count_corners(const KfContour *contour) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    guint corners = 0;
    for (guint i = 0; i < handles->n; i++)
        corners += handles->at[i].kind == KF_HANDLE_NODE && !handles->at[i].smooth;
    return corners;
}

static void test_freehand_round(void) {
    g_autoptr(KfContour) circle = kf_contour_new_circle(kf_vec2(0, 0), 25, NULL);
    g_autoptr(KfContour) traced = trace(circle);
    g_assert_cmpuint(traced->n_spans, <=, 5);
    g_assert_cmpfloat(kf_test_apart(traced, circle), <, 0.7);
    g_assert_cmpuint(count_corners(traced), ==, 0);
}

static void test_freehand_corners(void) {
    g_autoptr(KfContour) box =
        kf_test_sketch(kf_sketch_rectangle, (KfVec2[]){{0, 0}, {40, 30}}, 2, TRUE);
    g_autoptr(KfContour) traced = trace(box);
    g_assert_cmpuint(traced->n_spans, <=, 8);
    g_assert_cmpfloat(kf_test_apart(traced, box), <, 0.7);
    g_assert_cmpuint(count_corners(traced), ==, 4);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_closed);
    g_test_add_func("/sketch/through", test_through);
    g_test_add_func("/sketch/freehand/round", test_freehand_round);
    g_test_add_func("/sketch/freehand/corners", test_freehand_corners);
    return g_test_run();
}
