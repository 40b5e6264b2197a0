#include "geometry/kf-random.h"
#include "model/inspect/kf-probe.h"
#include "model/inspect/kf-sample-profiles.h"
#include "model/inspect/kf-stretch.h"
#include "model/inspect/kf-trace.h"
#include "model/inspect/kf-walk.h"

static KfInspection *inspect(KfContour *contour, KfForm form, KfFitMethod method, double offset) {
    KfSettings settings = kf_settings_default();
    settings.form = form;
    settings.method = method;
    settings.offset.distance = offset;
    g_autoptr(KfProfile) profile = kf_sample_profile(contour, &settings);
    return kf_inspection_new(profile);
}

static KfContour *circle(double radius) {
    return kf_contour_new_circle(kf_vec2(0, 0), radius, NULL);
}

static KfBox box_of(GArray *points) {
    KfBox box = kf_box_empty();
    for (guint i = 0; i < points->len; i++)
        if (!isnan(g_array_index(points, KfVec2, i).y))
            box = kf_box_add(box, g_array_index(points, KfVec2, i));
    g_array_unref(points);
    return box;
}

typedef struct {
    const char *path;
    KfForm form;
    gboolean reversed;
    double offset;
} CircleCase;

static const CircleCase circle_cases[] = {
    {"/inspect/error/chords", KF_FORM_LINES, FALSE, 0},
    {"/inspect/error/chords-clockwise", KF_FORM_LINES, TRUE, 0},
    {"/inspect/error/chords-grown", KF_FORM_LINES, FALSE, 5},
    {"/inspect/error/chords-shrunk", KF_FORM_LINES, TRUE, -5},
    {"/inspect/error/quartic", KF_FORM_QUARTIC, FALSE, 0},
};

/* On a circle of radius 20 the signed error has a closed form. */
static void test_error_on_a_circle(gconstpointer data) {
    const CircleCase *c = data;
    g_autoptr(KfContour) source = circle(20);
    g_autoptr(KfInspection) inspection =
        inspect(c->reversed ? kf_contour_reverse(source) : kf_contour_ref(source), c->form,
                KF_FIT_FEWEST, c->offset);
    double most = 0, length = kf_inspection_track_length(inspection, 0);
    for (int i = 0; i < 997; i++) {
        KfProbe probe =
            kf_probe(inspection, kf_inspection_at_length(inspection, 0, length * i / 997));
        double outside = kf_vec2_length(probe.point) - 20;
        g_assert_cmpfloat_with_epsilon(
            probe.error, c->offset == 0 ? outside : fabs(outside) - fabs(c->offset), 1e-9);
        g_assert_cmpfloat_with_epsilon(kf_vec2_length(probe.ideal), 20 + c->offset, 1e-9);
        most = fmax(most, fabs(probe.error));
    }
    g_assert_cmpfloat(most, >, 0.8 * kf_inspection_get_profile(inspection)->error_bound);
}

static void assert_picks_nearest(const KfInspection *inspection, KfVec2 p) {
    double least = INFINITY;
    for (guint i = 0; i < kf_inspection_count(inspection); i++) {
        KfPlace place = kf_inspection_at_number(inspection, i);
        g_assert_cmpuint(kf_inspection_number(inspection, place), ==, i);
        least = fmin(least, kf_arc_distance(kf_inspection_piece(inspection, place)->arc, p));
    }
    KfPlace place = kf_inspection_pick(inspection, p, INFINITY);
    KfVec2 found = kf_arc_point(kf_inspection_piece(inspection, place)->arc, place.u);
    g_assert_cmpfloat_with_epsilon(kf_vec2_distance(found, p), least, 1e-9);
    g_assert_false(kf_inspection_pick(inspection, p, 0.99 * least).valid);
}

static void test_random_blobs(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    for (guint i = 0; i < kf_test_cases(12); i++) {
        KfVec2 centre = {1e4 * (i % 2), 0};
        g_autoptr(KfInspection) inspection =
            inspect(kf_random_blob(rand, centre, 50), KF_FORM_ARCS, i % 4, 4 * (i % 3 - 1.0));
        double bound = kf_inspection_get_profile(inspection)->error_bound;
        KfBox errors = box_of(kf_trace_samples(inspection, 0, KF_TRACE_ERROR));
        g_assert_cmpfloat(fmax(errors.max.y, -errors.min.y), <=, bound + 1e-9);
        g_assert_cmpfloat(fmax(errors.max.y, -errors.min.y), >, 0.3 * bound);
        if (i % 4 != KF_FIT_POINTS) /* whose bound is the sum of two steps */
            g_assert_cmpfloat(fabs(kf_probe(inspection, kf_probe_worst(inspection)).error), >,
                              0.9 * bound);
        for (int k = 0; k < 20; k++)
            assert_picks_nearest(inspection, kf_vec2_mad(centre, kf_vec2_polar(k),
                                                         g_rand_double_range(rand, 0, 90)));
    }
}

static void test_graphs_of_an_ellipse(void) {
    g_autoptr(KfInspection) inspection =
        inspect(kf_sample_ellipse(40, 20), KF_FORM_ARCS, KF_FIT_FEWEST, 5);
    KfBox turn = box_of(kf_trace_pieces(inspection, 0, KF_TRACE_DIRECTION));
    KfBox source_turn = box_of(kf_trace_samples(inspection, 0, KF_TRACE_DIRECTION));
    g_assert_cmpfloat_with_epsilon(kf_box_size(turn).y, 2 * G_PI, 1e-6);
    g_assert_cmpfloat_with_epsilon(source_turn.max.y, turn.max.y, 0.05);
    /* Its radii of curvature run from b²/a to a²/b, and the offset adds 5 to them. */
    KfBox curvature = box_of(kf_trace_samples(inspection, 0, KF_TRACE_CURVATURE));
    g_assert_cmpfloat_with_epsilon(fmax(curvature.max.y, -curvature.min.y), 1 / 15.0, 1e-4);
    g_assert_cmpfloat_with_epsilon(kf_box_size(curvature).y, 1 / 15.0 - 1 / 85.0, 1e-4);
}

/* Moving the ends of a chord from radius 10 to 30 makes its sagitta three times as deep. */
static void test_chords_first_overcuts(void) {
    g_autoptr(KfInspection) inspection = inspect(circle(10), KF_FORM_LINES, KF_FIT_FEWEST, 20);
    KfBox errors = box_of(kf_trace_chords_first(inspection, 0));
    g_assert_cmpfloat_with_epsilon(errors.min.y, -3 * 0.0099, 0.002);
    g_assert_cmpfloat(errors.max.y, <, 1e-9);
}

static void test_reach_and_miters(void) {
    g_autoptr(KfInspection) inside = inspect(kf_sample_square(20), KF_FORM_ARCS, KF_FIT_FEWEST, -2);
    g_assert_true(kf_probe_reaches(inside, kf_vec2(10, 7.9)));
    g_assert_false(kf_probe_reaches(inside, kf_vec2(10, 8.1)));
    g_assert_null(kf_inspection_pick_loop(inside, kf_vec2(0, 0), 1));
    g_assert_nonnull(kf_inspection_pick_loop(inside, kf_vec2(8, 9), 0.1));

    KfSettings settings = kf_settings_default();
    settings.offset.distance = 2;
    settings.offset.join = KF_JOIN_MITER;
    g_autoptr(KfProfile) profile = kf_sample_profile(kf_sample_square(20), &settings);
    g_autoptr(KfInspection) mitred = kf_inspection_new(profile);
    g_assert_true(isnan(kf_probe(mitred, kf_inspection_pick(mitred, kf_vec2(12, 11.5), 1)).error));
    g_assert_cmpfloat(fabs(kf_probe(mitred, kf_inspection_pick(mitred, kf_vec2(12, 0), 1)).error),
                      <, 1e-9);
}

static void test_every_arc_has_a_construction(void) {
    for (int i = 0; i < 4; i++) {
        KfFitMethod method = i % 2 ? KF_FIT_TANGENT : KF_FIT_FEWEST;
        g_autoptr(KfInspection) inspection =
            inspect(kf_sample_ellipse(40, 20), KF_FORM_ARCS, method, i < 2 ? 0 : -3);
        for (guint k = 0; k < kf_inspection_count(inspection); k++) {
            KfPlace place = kf_inspection_at_number(inspection, k);
            KfStretch stretch;
            g_assert_true(kf_stretch_find(inspection, place, &stretch));
            g_assert_true(method == KF_FIT_FEWEST || stretch.kind == KF_STRETCH_BIARC);
            double length = kf_stretch_length_to(&stretch, inspection, place);
            g_assert_cmpfloat(length, >, 0);
            g_assert_cmpuint(kf_stretch_at_length(&stretch, inspection, length).piece, ==, k);
        }
    }
}

/* A joint at the very start is the start of one arc to the end, which turns from -beta to beta. */
static void test_apexes_lie_on_their_locus(void) {
    enum { N = 1001 };
    g_autoptr(KfContour) ellipse = kf_sample_ellipse(40, 10);
    KfStretch stretch = {.source = ellipse, .t0 = 0.05, .t1 = 0.95};
    g_assert_true(kf_biarc_construct(ellipse, stretch.t0, stretch.t1, &stretch.construction));
    KfVec2 locus[N], corners[3];
    kf_stretch_locus(&stretch, locus, N);
    g_assert_cmpfloat_with_epsilon(locus[0].y, -stretch.construction.beta, 1e-3);
    g_assert_cmpfloat_with_epsilon(locus[N - 1].y, -stretch.construction.alpha, 1e-3);
    kf_stretch_triangle(&stretch, stretch.construction.best, corners);
    double nearest = INFINITY;
    for (guint i = 0; i < N; i++)
        nearest = fmin(nearest, kf_vec2_distance(locus[i], corners[1]));
    g_assert_cmpfloat(nearest, <, 1e-3);
}

static gboolean count_visit(double at, gboolean follows, gpointer count) {
    ++*(guint *)count;
    return TRUE;
}

static void test_walk_visits_only_the_window(void) {
    g_autoptr(KfContour) contour = circle(1000);
    guint count = 0;
    KfWalk walk = {kf_box_grow((KfBox){{0, 1000}, {0, 1000}}, 5e-4), 1e-5, count_visit, &count};
    kf_walk_contour(&walk, contour);
    g_assert_cmpuint(count, >=, 100);
    g_assert_cmpuint(count, <=, 104);
}

static void test_find_shape(void) {
    g_autoptr(KfDrawing) drawing = kf_drawing_new();
    guint layer = kf_drawing_ensure_layer(drawing, "0");
    for (int side = 10; side <= 30; side += 10) {
        g_autoptr(KfContour) square = kf_sample_square(side);
        kf_drawing_add(drawing, square, NULL, layer);
    }
    KfSettings settings = kf_settings_default();
    g_autoptr(KfProfile) profile = kf_profile_compute(drawing, &settings, NULL, NULL);
    g_autoptr(KfInspection) inspection = kf_inspection_new(profile);
    for (guint shape = 0; shape < 3; shape++) {
        KfVec2 corner =
            kf_inspection_point(inspection, kf_inspection_find_shape(inspection, shape));
        g_assert_cmpfloat_with_epsilon(fabs(corner.x), 5.0 * (shape + 1), 1e-9);
    }
    g_assert_null(kf_inspection_piece(inspection, kf_inspection_find_shape(inspection, 3)));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(circle_cases); i++)
        g_test_add_data_func(circle_cases[i].path, &circle_cases[i], test_error_on_a_circle);
    g_test_add_func("/inspect/random-blobs", test_random_blobs);
    g_test_add_func("/inspect/graphs", test_graphs_of_an_ellipse);
    g_test_add_func("/inspect/chords-first", test_chords_first_overcuts);
    g_test_add_func("/inspect/reach-and-miters", test_reach_and_miters);
    g_test_add_func("/inspect/construction", test_every_arc_has_a_construction);
    g_test_add_func("/inspect/locus", test_apexes_lie_on_their_locus);
    g_test_add_func("/inspect/find-shape", test_find_shape);
    g_test_add_func("/inspect/walk", test_walk_visits_only_the_window);
    return g_test_run();
}
