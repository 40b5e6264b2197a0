#include "geometry/kf-random.h"
#include "model/edit/kf-edit-checks.h"
#include "model/edit/kf-nodes.h"

static KfContour *drag(const KfContour *contour, KfVec2 from, KfVec2 to) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    guint index = kf_test_handle_at(handles, from);
    return kf_handles_move(handles, &index, 1, kf_affine_onto(to), TRUE, NULL);
}

static KfContour *without(const KfContour *contour, KfVec2 p) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    guint index = kf_test_handle_at(handles, p);
    return kf_nodes_delete(handles, &index, 1, NULL);
}

static KfContour *with(const KfContour *contour, KfVec2 p) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    return kf_nodes_insert(handles, p, NULL);
}

static KfContour *set_smooth(const KfContour *contour, KfVec2 p, gboolean smooth) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    guint index = kf_test_handle_at(handles, p);
    return kf_nodes_set_smooth(handles, &index, 1, smooth, NULL);
}

static double turn_at(const KfContour *contour, KfVec2 p) {
    double t = 0;
    g_assert_cmpfloat(kf_contour_nearest(contour, p, &t), <, 1e-9);
    return fabs(kf_vec2_turn(kf_contour_tangent(contour, round(t), TRUE),
                             kf_contour_tangent(contour, round(t), FALSE)));
}

static KfContour *wave(void) {
    KfSketchPoint points[] = {{{0, 0}, {3, 3}}, {{10, 5}, {4, 0}}, {{20, 0}, {3, -3}}};
    return kf_sketch_pen(&(KfSketch){.points = points, .n = 3}, NULL);
}

static KfContour *square(void) {
    return kf_test_sketch(kf_sketch_rectangle, (KfVec2[]){{0, 0}, {10, 10}}, 2, TRUE);
}

static KfContour *ellipse(KfVec2 u, KfVec2 v, double start) {
    g_autoptr(KfNurbs) curve = kf_nurbs_new_ellipse(kf_vec2(1, 2), u, v, start, 2 * G_PI, NULL);
    return kf_contour_new_nurbs(curve, NULL);
}

static void test_circle_stays(void) {
    g_autoptr(KfContour) arcs = kf_contour_new_circle(kf_vec2(1, 2), 5, NULL);
    g_autoptr(KfContour) spline = ellipse(kf_vec2(5, 0), kf_vec2(0, -5), 0.3);
    for (int i = 0; i < 2; i++) {
        g_autoptr(KfContour) wider = drag(i ? spline : arcs, kf_vec2(1, 7), kf_vec2(7, 10));
        g_assert_cmpfloat_with_epsilon(kf_contour_area(wider), (i ? -100 : 100) * G_PI, 1e-9);
        g_autoptr(KfContour) moved = drag(wider, kf_vec2(1, 2), kf_vec2(0, 0));
        kf_assert_at(moved->box.max, 10, 10);
        g_assert_null(moved->segments[0].nurbs);
    }
}

static void test_ellipse_stays(void) {
    g_autoptr(KfContour) tilted = ellipse(kf_vec2(8, 6), kf_vec2(-3, 4), 1);
    g_autoptr(KfContour) longer = drag(tilted, kf_vec2(9, 8), kf_vec2(17 - 3, 14 + 4));
    g_autoptr(KfContour) want = ellipse(kf_vec2(16, 12), kf_vec2(-3, 4), 0);
    g_assert_cmpfloat(kf_test_apart(longer, want), <, 1e-9);
    g_assert_cmpuint(kf_test_count_handles(longer, KF_HANDLE_RIM), ==, 4);
    g_assert_null(drag(tilted, kf_vec2(9, 8), kf_vec2(1, 2)));
}

static void test_levers(void) {
    g_autoptr(KfContour) start = wave();
    g_autoptr(KfContour) lifted = drag(start, kf_vec2(10, 5), kf_vec2(10, 8));
    kf_assert_at(kf_control_xy(lifted->segments[1].nurbs->points[1]), 14, 8);
    g_autoptr(KfContour) turned = drag(start, kf_vec2(14, 5), kf_vec2(10, 15));
    kf_assert_at(kf_control_xy(turned->segments[0].nurbs->points[2]), 10, 1);

    g_autoptr(KfHandles) handles = kf_handles_new(start);
    guint lever = kf_test_handle_at(handles, kf_vec2(14, 5));
    g_autoptr(KfContour) broken =
        kf_handles_move(handles, &lever, 1, kf_affine_onto(kf_vec2(10, 15)), FALSE, NULL);
    g_assert_cmpfloat_with_epsilon(turn_at(broken, kf_vec2(10, 5)), G_PI_2, 1e-9);
}

static void test_quadratics_stay_smooth(void) {
    KfControl points[] = {{0, 0, 0, 1},  {5, 5, 0, 1},  {10, 0, 0, 1}, {15, -5, 0, 1},
                          {20, 0, 0, 1}, {25, 5, 0, 1}, {30, 0, 0, 1}};
    double knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 3};
    g_autoptr(KfNurbs) curve = kf_nurbs_new(2, points, 7, knots, NULL);
    g_autoptr(KfContour) start = kf_contour_new_nurbs(curve, NULL);
    g_autoptr(KfContour) deeper = drag(start, kf_vec2(15, -5), kf_vec2(15, -15));
    g_assert_cmpfloat(turn_at(deeper, kf_vec2(10, -5)) + turn_at(deeper, kf_vec2(20, -5)), <, 1e-9);
    g_autoptr(KfContour) moved = drag(start, kf_vec2(10, 0), kf_vec2(10, 4));
    g_assert_cmpfloat(turn_at(moved, kf_vec2(10, 4)) + turn_at(moved, kf_vec2(20, 2)), <, 1e-9);
}

static void test_arc(void) {
    g_autoptr(KfContour) arc =
        kf_test_sketch(kf_sketch_arc, (KfVec2[]){{-3, 0}, {3, 0}, {0, 1}}, 3, FALSE);
    g_autoptr(KfContour) half = drag(arc, kf_vec2(0, 1), kf_vec2(0, 3));
    g_assert_cmpfloat_with_epsilon(kf_contour_length(half), 3 * G_PI, 1e-9);
    g_autoptr(KfHandles) handles = kf_handles_new(half);
    g_autoptr(KfContour) flatter = kf_handles_set_radius(handles, 1, 5, NULL);
    g_assert_cmpfloat(kf_test_apart(flatter, arc), <, 1e-9);
    g_assert_null(kf_handles_set_radius(handles, 1, 2.9, NULL));
    g_autoptr(KfContour) line = without(arc, kf_vec2(0, 1));
    g_assert_cmpfloat(kf_contour_length(line), ==, 6);
}

static void test_weight(void) {
    g_autoptr(KfContour) parabola =
        kf_test_sketch(kf_sketch_bspline, (KfVec2[]){{1, 0}, {1, 1}, {0, 1}}, 3, FALSE);
    g_autoptr(KfHandles) handles = kf_handles_new(parabola);
    g_autoptr(KfContour) quarter = kf_handles_set_weight(handles, 1, G_SQRT2 / 2, NULL);
    g_assert_cmpfloat_with_epsilon(kf_vec2_length(kf_contour_point(quarter, 0.3)), 1, 1e-12);
    g_assert_null(kf_handles_set_weight(handles, 1, 0, NULL));
}

static void test_ends_meet(void) {
    g_autoptr(KfContour) hook =
        kf_test_sketch(kf_sketch_polyline, (KfVec2[]){{0, 0}, {4, 0}, {4, 3}, {1, 2}}, 4, FALSE);
    g_autoptr(KfContour) triangle = drag(hook, kf_vec2(1, 2), kf_vec2(0, 0));
    g_assert_true(triangle->closed);
    g_assert_cmpfloat(kf_contour_area(triangle), ==, 6);
}

static void test_delete_corner(void) {
    g_autoptr(KfContour) start = square();
    g_autoptr(KfContour) triangle = without(start, kf_vec2(0, 0));
    g_assert_cmpfloat(kf_contour_area(triangle), ==, 50);
    g_autoptr(KfContour) line = without(triangle, kf_vec2(10, 10));
    g_assert_false(line->closed);
    g_assert_null(without(line, kf_vec2(10, 0)));
}

static void test_circle_node(void) {
    g_autoptr(KfContour) circle = kf_contour_new_circle(kf_vec2(0, 0), 5, NULL);
    g_autoptr(KfContour) more = with(circle, kf_vec2(3, 4));
    g_assert_cmpuint(kf_test_count_handles(more, KF_HANDLE_NODE), ==, 3);
    g_autoptr(KfContour) again = without(more, kf_vec2(3, 4));
    g_assert_cmpuint(kf_test_count_handles(again, KF_HANDLE_CENTRE), ==, 1);
}

static void test_delete_keeps_tangents(void) {
    g_autoptr(KfContour) start = wave();
    g_autoptr(KfContour) fewer = without(start, kf_vec2(10, 5));
    g_assert_cmpuint(fewer->n_spans, ==, 1);
    g_assert_cmpfloat(kf_test_apart(start, fewer), <, 0.2);
    kf_assert_at(kf_contour_tangent(fewer, 0, FALSE), G_SQRT2 / 2, G_SQRT2 / 2);
}

static void test_smooth_and_corner(void) {
    g_autoptr(KfContour) start = square();
    g_autoptr(KfContour) round = set_smooth(start, kf_vec2(0, 0), TRUE);
    g_assert_cmpfloat(turn_at(round, kf_vec2(0, 0)), <, 1e-9);
    g_assert_cmpfloat_with_epsilon(turn_at(round, kf_vec2(10, 0)), G_PI_2, 1e-9);
    g_autoptr(KfContour) sharp = set_smooth(round, kf_vec2(0, 0), FALSE);
    g_assert_cmpfloat(kf_test_apart(sharp, start), <, 1e-9);

    g_autoptr(KfContour) next = set_smooth(round, kf_vec2(10, 0), TRUE);
    g_assert_cmpfloat(turn_at(next, kf_vec2(10, 0)), <, 1e-9);
    g_assert_null(next->segments[1].nurbs);
}

static void test_control_to_corner(void) {
    g_autoptr(KfContour) blob = kf_test_sketch(
        kf_sketch_bspline, (KfVec2[]){{0, 0}, {10, 0}, {14, 6}, {10, 10}, {0, 10}}, 5, TRUE);
    g_autoptr(KfContour) pointed = set_smooth(blob, kf_vec2(14, 6), FALSE);
    g_assert_true(pointed->closed);
    g_assert_cmpfloat(turn_at(pointed, kf_vec2(14, 6)), >, 1);
    g_autoptr(KfContour) again = without(pointed, kf_vec2(14, 6));
    g_assert_true(again->segments[0].nurbs->periodic);
}

static KfContour *random_contour(GRand *rand) {
    g_autoptr(KfNurbs) curve = kf_random_nurbs(rand);
    return kf_contour_new_nurbs(curve, NULL);
}

static guint count_all(const KfContour *contour) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    return handles->n;
}

/* Among the points of the refined curve is one whose deletion gives the old curve back. */
static void test_insert_then_delete(void) {
    for (guint seed = 0; seed < kf_test_cases(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(KfContour) start = random_contour(rand);
        double t =
            g_rand_int_range(rand, 0, (int)start->n_spans) + g_rand_double_range(rand, .2, .8);
        g_autoptr(KfContour) more = with(start, kf_contour_point(start, t));
        g_assert_cmpfloat(kf_test_apart(start, more), <, 1e-6);
        g_assert_cmpuint(count_all(more), >, count_all(start));

        g_autoptr(KfHandles) handles = kf_handles_new(more);
        gboolean restored = FALSE;
        for (guint i = 0; i < handles->n && !restored; i++) {
            g_autoptr(KfContour) fewer = kf_nodes_delete(handles, &i, 1, NULL);
            restored = fewer != NULL && count_all(fewer) == count_all(start) &&
                       kf_test_apart(start, fewer) < 1e-5;
        }
        if (!restored)
            g_error("seed %u", seed);
    }
}

static void test_move_all(void) {
    for (guint seed = 0; seed < kf_test_cases(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(KfContour) start = random_contour(rand);
        g_autoptr(KfHandles) handles = kf_handles_new(start);
        g_autofree guint *all = g_new(guint, handles->n);
        for (guint i = 0; i < handles->n; i++)
            all[i] = i;
        KfAffine map = kf_affine_compose(kf_affine_move(kf_vec2(7, -3)), kf_affine_rotate(seed));
        g_autoptr(KfContour) moved = kf_handles_move(handles, all, handles->n, map, TRUE, NULL);
        g_autoptr(KfContour) want = kf_contour_transform(start, map, 1, NULL);
        for (guint i = 0; i <= 4 * want->n_spans; i++) {
            KfVec2 p = kf_contour_point(want, i / 4.0);
            kf_assert_at(kf_contour_point(moved, i / 4.0), p.x, p.y);
        }
    }
}

static KfContour *random_edit(GRand *rand, const KfContour *contour) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < handles->n; i++)
        if (g_rand_int_range(rand, 0, (int)handles->n) < 2)
            g_array_append_val(chosen, i);
    const guint *at = (guint *)chosen->data;
    KfVec2 p = {25.0 * g_rand_int_range(rand, -2, 4), 25.0 * g_rand_int_range(rand, -2, 4)};
    switch (g_rand_int_range(rand, 0, 5)) {
    case 0:
        return kf_nodes_delete(handles, at, chosen->len, NULL);
    case 1:
        return kf_nodes_insert(handles, p, NULL);
    case 2:
        return kf_handles_move(handles, at, chosen->len, kf_affine_move(p), TRUE, NULL);
    default:
        return kf_nodes_set_smooth(handles, at, chosen->len, g_rand_boolean(rand), NULL);
    }
}

/* Whatever is done to a contour, its handles describe it. */
static void test_any_edits(void) {
    for (guint seed = 0; seed < kf_test_cases(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(KfContour) contour = seed % 4 == 0 ? square()
                                       : seed % 4 == 1
                                           ? kf_contour_new_circle(kf_vec2(0, 0), 50, NULL)
                                           : random_contour(rand);
        for (int step = 0; step < 12 && contour != NULL; step++) {
            g_autoptr(KfContour) old = g_steal_pointer(&contour);
            g_autoptr(KfHandles) handles = kf_handles_new(old);
            g_autoptr(KfContour) same =
                kf_handles_move(handles, NULL, 0, kf_affine_identity(), TRUE, NULL);
            g_assert_cmpfloat_with_epsilon(kf_contour_length(same) / kf_contour_length(old), 1,
                                           1e-6);
            contour = random_edit(rand, old);
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/handles/circle-stays", test_circle_stays);
    g_test_add_func("/handles/ellipse-stays", test_ellipse_stays);
    g_test_add_func("/handles/levers", test_levers);
    g_test_add_func("/handles/quadratics-stay-smooth", test_quadratics_stay_smooth);
    g_test_add_func("/handles/arc", test_arc);
    g_test_add_func("/handles/weight", test_weight);
    g_test_add_func("/handles/ends-meet", test_ends_meet);
    g_test_add_func("/handles/move-all", test_move_all);
    g_test_add_func("/nodes/delete-corner", test_delete_corner);
    g_test_add_func("/nodes/circle", test_circle_node);
    g_test_add_func("/nodes/delete-keeps-tangents", test_delete_keeps_tangents);
    g_test_add_func("/nodes/smooth-and-corner", test_smooth_and_corner);
    g_test_add_func("/nodes/control-to-corner", test_control_to_corner);
    g_test_add_func("/nodes/insert-then-delete", test_insert_then_delete);
    g_test_add_func("/nodes/any-edits", test_any_edits);
    return g_test_run();
}
