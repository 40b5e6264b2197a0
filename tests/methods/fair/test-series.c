#include "methods/fair/kf-samples.h"
#include "methods/fair/kf-series.h"

static KfContour *through(const KfPoints *points) {
    g_autoptr(GError) error = NULL;
    KfContour *contour = kf_series_contour(points, NULL, &error);
    g_assert_no_error(error);
    for (guint i = 0; i < points->n; i++)
        g_assert_cmpfloat(kf_contour_nearest(contour, kf_vec3_xy(points->at[i]), NULL), <, 1e-9);
    return contour;
}

static void test_circle(void) {
    g_autoptr(KfPoints) points = kf_sample_arc(10, 0, 0, 2 * G_PI, 8);
    g_autoptr(KfContour) contour = through(points);
    g_assert_cmpuint(contour->n_segments, ==, 1);
    g_assert_cmpfloat_with_epsilon(kf_contour_area(contour), 100 * G_PI, 0.5);
}

static void test_ends_keep_bending(void) {
    g_autoptr(KfPoints) points = kf_sample_arc(10, 0, 0, 1, 11);
    g_autoptr(KfContour) contour = through(points);
    g_assert_cmpfloat_with_epsilon(kf_contour_curvature(contour, 0, FALSE), 0.1, 0.002);
}

static void test_chamfered_rectangle(void) {
    const KfVec3 at[] = {{0, 0, 0},  {5, 0, 0},  {9, 0, 0}, {10, 1, 0},
                         {10, 3, 0}, {10, 6, 0}, {0, 6, 0}};
    g_autoptr(KfPoints) points = kf_points_new(at, G_N_ELEMENTS(at), TRUE, FALSE);
    g_autoptr(KfContour) contour = through(points);
    g_assert_cmpuint(contour->n_segments, ==, 5);
    g_assert_cmpfloat_with_epsilon(kf_contour_area(contour), 59.5, 1e-9);
}

/* Only the half circles have points; a plain spline would bulge by a millimetre between them. */
static void test_slot(void) {
    const guint half = 13;
    g_autoptr(KfPoints) arc = kf_sample_arc(5, 0, -G_PI_2, G_PI, half);
    g_autoptr(KfPoints) points = kf_points_new(NULL, 2 * half, TRUE, FALSE);
    for (guint i = 0; i < half; i++) {
        points->at[i] = (KfVec3){arc->at[i].x + 40, arc->at[i].y, 0};
        points->at[half + i] = kf_vec3_scale(points->at[i], -1);
    }
    g_autoptr(KfContour) contour = through(points);
    g_assert_cmpfloat_with_epsilon(contour->box.max.y, 5, 1e-6);
    g_assert_cmpfloat_with_epsilon(kf_contour_area(contour), 800 + 25 * G_PI, 0.01);
    for (guint i = 0; i < contour->n_spans; i++)
        g_assert_cmpfloat_with_epsilon(kf_vec2_turn(kf_contour_tangent(contour, i, TRUE),
                                                    kf_contour_tangent(contour, i, FALSE)),
                                       0, 1e-9);
}

static void test_gap_in_a_bend(void) {
    g_autoptr(KfPoints) points = kf_sample_arc(50, 0, 0, 2, 60);
    for (guint i = 25; i + 8 < points->n; i++)
        points->at[i] = points->at[i + 8];
    points->n -= 8;
    g_autoptr(KfContour) contour = through(points);
    g_assert_cmpfloat_with_epsilon(kf_vec2_length(kf_contour_point(contour, 24.5)), 50, 0.005);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/series/circle", test_circle);
    g_test_add_func("/series/ends-keep-bending", test_ends_keep_bending);
    g_test_add_func("/series/chamfered-rectangle", test_chamfered_rectangle);
    g_test_add_func("/series/slot", test_slot);
    g_test_add_func("/series/gap-in-a-bend", test_gap_in_a_bend);
    return g_test_run();
}
