#include "geometry/kf-error.h"
#include "geometry/kf-interpolate.h"
#include "geometry/kf-random.h"
#include "geometry/kf-tolerance.h"

/* The Cox-de Boor recursion, which shares nothing with the code under test. */
static double basis(const double *knots, guint i, int degree, double u) {
    if (degree == 0)
        return knots[i] <= u && u < knots[i + 1];
    double rise = knots[i + degree] - knots[i], fall = knots[i + degree + 1] - knots[i + 1];
    return (rise > 0 ? (u - knots[i]) / rise * basis(knots, i, degree - 1, u) : 0) +
           (fall > 0 ? (knots[i + degree + 1] - u) / fall * basis(knots, i + 1, degree - 1, u) : 0);
}

static KfVec2 by_definition(const KfNurbs *curve, double u) {
    KfVec2 sum = {0, 0};
    double weight = 0;
    for (guint i = 0; i < curve->n_points; i++) {
        double share = basis(curve->knots, i, curve->degree, u) * curve->points[i].w;
        sum = kf_vec2_mad(sum, kf_control_xy(curve->points[i]), share);
        weight += share;
    }
    return kf_vec2_scale(sum, 1 / weight);
}

static void assert_at(const KfNurbs *curve, double u, KfVec2 expected) {
    g_assert_cmpfloat(kf_vec2_distance(kf_vec3_xy(kf_nurbs_point(curve, u)), expected), <,
                      KF_LENGTH_EPS);
}

static void test_random(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (guint i = 0; i < kf_test_cases(300); i++) {
        g_autoptr(KfNurbs) curve = kf_random_nurbs(rand);
        double start = kf_nurbs_start(curve), end = kf_nurbs_end(curve);
        double u = g_rand_double_range(rand, start, end);
        KfVec2 expected = by_definition(curve, u);
        assert_at(curve, u, expected);

        g_autoptr(KfNurbs) finer =
            kf_nurbs_insert_knot(curve, g_rand_double_range(rand, start, end));
        g_assert_cmpuint(finer->n_points, ==, curve->n_points + 1);
        g_assert_true(finer->periodic || !curve->periodic);
        assert_at(finer, u, expected);
        g_autoptr(KfNurbs) part = kf_nurbs_part(curve, i % 2 == 0 ? start : (start + u) / 2,
                                                i % 3 == 0 ? end : (u + end) / 2);
        assert_at(part, u, expected);
        assert_at(curve, kf_nurbs_end(part), kf_control_xy(part->points[part->n_points - 1]));
        g_autoptr(KfNurbs) back = kf_nurbs_reverse(curve);
        assert_at(back, -u, expected);
    }
}

static void test_conics(void) {
    g_autoptr(KfNurbs) ellipse =
        kf_nurbs_new_ellipse((KfVec2){1, 2}, (KfVec2){5, 0}, (KfVec2){0, 3}, 0.3, 2 * G_PI, NULL);
    g_autoptr(KfNurbs) arc = kf_nurbs_new_arc(kf_arc_from_centre((KfVec2){0, 0}, 7, 1, -5), NULL);
    for (int i = 0; i <= 40; i++) {
        KfVec3 p = kf_nurbs_point(ellipse, kf_nurbs_end(ellipse) * i / 40);
        g_assert_cmpfloat_with_epsilon(hypot((p.x - 1) / 5, (p.y - 2) / 3), 1, 1e-14);
        g_assert_cmpfloat_with_epsilon(
            kf_vec3_length(kf_nurbs_point(arc, kf_nurbs_end(arc) * i / 40)), 7, 1e-13);
    }
}

typedef struct {
    const char *path;
    int degree;
    KfError code;
    KfControl last;
    double knot;
} BadCase;

static const BadCase bad[] = {
    {"/nurbs/bad/degree-0", 0, KF_ERROR_INVALID, {2, 0, 0, 1}, 1},
    {"/nurbs/bad/degree-99", 99, KF_ERROR_LIMIT, {2, 0, 0, 1}, 1},
    {"/nurbs/bad/too-few-points", 3, KF_ERROR_INVALID, {2, 0, 0, 1}, 1},
    {"/nurbs/bad/nan", 2, KF_ERROR_INVALID, {NAN, 0, 0, 1}, 1},
    {"/nurbs/bad/far", 2, KF_ERROR_LIMIT, {1e30, 0, 0, 1}, 1},
    {"/nurbs/bad/weight", 2, KF_ERROR_INVALID, {2, 0, 0, -1}, 1},
    {"/nurbs/bad/knots-fall", 2, KF_ERROR_INVALID, {2, 0, 0, 1}, -1},
    {"/nurbs/bad/no-range", 2, KF_ERROR_INVALID, {2, 0, 0, 1}, 0},
};

static void test_bad(gconstpointer data) {
    const BadCase *c = data;
    g_autoptr(GError) error = NULL;
    KfControl points[] = {{0, 0, 0, 1}, {1, 1, 0, 1}, c->last};
    g_assert_null(
        kf_nurbs_new(c->degree, points, 3, (double[]){0, 0, 0, c->knot, c->knot, c->knot}, &error));
    g_assert_error(error, KF_ERROR, (int)c->code);
}

/* Given its end derivatives, a cubic is its own interpolant. */
static void test_interpolate_cubic(void) {
    const double params[] = {0, 0.5, 2, 2.2, 3};
    KfVec3 points[5];
    for (int i = 0; i < 5; i++)
        points[i] = (KfVec3){params[i], pow(params[i], 3), 0};
    g_autoptr(KfNurbs) curve = kf_interpolate(
        points, 5, (KfInterpolation){FALSE, params, &(KfVec3){1, 0, 0}, &(KfVec3){1, 27, 0}}, NULL);
    for (int i = 0; i <= 30; i++)
        assert_at(curve, i / 10.0, (KfVec2){i / 10.0, pow(i / 10.0, 3)});
}

static void test_interpolate_points(void) {
    const KfVec3 points[] = {{0, 0, 0}, {4, 1, 0}, {4, 1, 0}, {5, 7, 0}, {-2, 3, 0}};
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(KfNurbs) curve =
            kf_interpolate(points, 5, (KfInterpolation){.closed = closed}, NULL);
        g_assert_cmpint(curve->periodic, ==, closed);
        for (int i = 0; i < 4; i++)
            assert_at(curve, curve->knots[3 + i], kf_vec3_xy(points[i < 2 ? i : i + 1]));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/nurbs/random", test_random);
    g_test_add_func("/nurbs/conics", test_conics);
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_test_add_data_func(bad[i].path, &bad[i], test_bad);
    g_test_add_func("/interpolate/cubic", test_interpolate_cubic);
    g_test_add_func("/interpolate/points", test_interpolate_points);
    return g_test_run();
}
