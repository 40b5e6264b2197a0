#include "geometry/kf-error.h"
#include "geometry/kf-path.h"
#include "geometry/kf-random.h"
#include "geometry/kf-tolerance.h"

#include <string.h>

#define SAMPLES 200 /* to a span */

static void test_ellipse(void) {
    g_autoptr(KfContour) circle = kf_contour_new_circle((KfVec2){0, 0}, 1, NULL);
    g_autoptr(KfContour) ellipse = kf_contour_transform(circle, kf_affine_scale(5, -3), 1, NULL);
    g_assert_true(ellipse->closed);
    g_assert_cmpfloat_with_epsilon(kf_contour_area(ellipse), -15 * G_PI, 1e-8);
    g_assert_cmpfloat_with_epsilon(kf_contour_length(ellipse), 25.526998863398,
                                   1e-8); /* 20 E(0.64) */
    g_assert_cmpfloat_with_epsilon(kf_contour_curvature(ellipse, 0, FALSE), -5.0 / 9, 1e-12);
    g_assert_cmpfloat_with_epsilon(ellipse->box.max.y, 3, 1e-12);
    g_assert_cmpint(kf_contour_winding(ellipse, (KfVec2){3, 2.39}), ==, -1);
    g_assert_cmpint(kf_contour_winding(ellipse, (KfVec2){3, 2.41}), ==, 0);
    g_assert_cmpfloat_with_epsilon(
        kf_contour_at_length(ellipse, kf_contour_length_to(ellipse, 5.3)), 5.3, 1e-8);
}

static void test_joins(void) {
    KfSegment segments[] = {{.arc = {{0, 0}, {4, 0}, 0}},
                            {.arc = {{4, 0}, {4, 0}, 0}},
                            {.arc = {{4, 1e-12}, {4, 3}, 0}}};
    g_autoptr(KfContour) triangle = kf_contour_new(segments, 3, TRUE, NULL);
    g_assert_cmpuint(triangle->n_spans, ==, 3);
    g_assert_cmpfloat_with_epsilon(kf_contour_length(triangle), 12, KF_LENGTH_EPS);
    g_autoptr(KfContour) again =
        kf_contour_new(triangle->segments, triangle->n_segments, TRUE, NULL);
    g_assert_cmpmem(again->segments, again->n_segments * sizeof *segments, triangle->segments,
                    triangle->n_segments * sizeof *segments);

    g_autoptr(GError) error = NULL;
    g_assert_null(kf_contour_new(&segments[1], 1, FALSE, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_EMPTY);
}

/* Among these are spans that stand still at an end, where the search once stopped. */
static void test_nearest(void) {
    for (guint seed = 0; seed < kf_test_cases(300); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(KfNurbs) nurbs = kf_random_nurbs(rand);
        g_autoptr(KfContour) drawn = kf_contour_new_nurbs(nurbs, NULL);
        g_autoptr(KfContour) contour = kf_contour_transform(
            drawn, kf_affine_compose(kf_affine_move((KfVec2){7, -3}), kf_affine_rotate(seed)), 1,
            NULL);
        KfVec2 p = kf_vec2_mad(kf_box_centre(contour->box), kf_vec2_polar(seed), 20);
        double t, distance = kf_contour_nearest(contour, p, &t);
        g_assert_cmpfloat_with_epsilon(kf_vec2_distance(kf_contour_point(contour, t), p), distance,
                                       KF_LENGTH_EPS);
        for (guint i = 0; i <= contour->n_spans * SAMPLES; i++) {
            KfVec2 on = kf_contour_point(contour, (double)i / SAMPLES);
            g_assert_cmpfloat(distance, <=, kf_vec2_distance(on, p) + KF_LENGTH_EPS);
            g_assert_cmpfloat(kf_box_distance(contour->box, on), <, KF_LENGTH_EPS);
            if (i % 29 == 0)
                g_assert_cmpfloat(kf_contour_nearest(contour, on, NULL), <, 1e-7);
        }
    }
}

static KfPath *ring(double x, double radius) {
    KfVec2 a = {x + radius, 0}, b = {x - radius, 0};
    return kf_path_new((KfPiece[]){{.arc = {a, b, 1}}, {.arc = {b, a, 1}}}, 2, TRUE);
}

static void test_nesting(void) {
    /* The last touches the first from inside, and the one before it crosses the first. */
    KfPath *paths[] = {ring(0, 10), ring(0, 2),  NULL,       ring(0, 5),
                       ring(30, 1), ring(10, 1), ring(-9, 1)};
    const guint expected[] = {0, 2, 0, 1, 0, 0, 1};
    g_autofree guint *depths = kf_paths_nesting(paths, G_N_ELEMENTS(paths));
    g_assert_cmpmem(depths, sizeof expected, expected, sizeof expected);
    double radius;
    g_assert_true(kf_path_is_circle(paths[3], NULL, &radius));
    g_assert_cmpfloat(radius, ==, 5);
    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
        g_clear_pointer(&paths[i], kf_path_unref);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/contour/ellipse", test_ellipse);
    g_test_add_func("/contour/joins", test_joins);
    g_test_add_func("/contour/nearest", test_nearest);
    g_test_add_func("/path/nesting", test_nesting);
    return g_test_run();
}
