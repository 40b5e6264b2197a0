#include "geometry/kf-random.h"
#include "model/edit/kf-edit-checks.h"
#include "model/edit/kf-edit.h"
#include "model/edit/kf-pick.h"
#include "model/edit/kf-typed-point.h"

static KfContour *contour_of(const KfEdit *edit, guint shape) {
    return kf_drawing_shape(edit->drawing, shape)->contour;
}

static KfEdit *empty_edit(void) {
    g_autoptr(KfDrawing) drawing = kf_drawing_new();
    return kf_edit_new(drawing, NULL, NULL);
}

/* Takes @contour. */
static void add(KfEdit *edit, KfContour *contour) {
    kf_edit_add(edit, contour);
    kf_contour_unref(contour);
}

static void add_line(KfEdit *edit, KfVec2 a, KfVec2 b) {
    add(edit, kf_test_sketch(kf_sketch_polyline, (KfVec2[]){a, b}, 2, FALSE));
}

static void select_all(KfEdit *edit) {
    g_array_set_size(edit->shapes, 0);
    for (guint i = 0; i < edit->drawing->shapes->len; i++)
        g_array_append_val(edit->shapes, i);
}

static void select_point(KfEdit *edit, guint shape, guint handle) {
    g_array_append_vals(edit->points, &(KfPointRef){shape, handle}, 1);
}

static void test_measured_points(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add_line(edit, kf_vec2(0, 9), kf_vec2(9, 9));
    add_line(edit, kf_vec2(0, 0), kf_vec2(4, 0));
    const KfContour *other = contour_of(edit, 0);
    KfShape *shape = kf_drawing_shape(edit->drawing, 1);
    shape->points = kf_points_new((KfVec3[]){{0, 0, 1}, {4, 0, 2}}, 2, FALSE, TRUE);

    KfAffine turn = kf_affine_about(kf_affine_rotate(G_PI_2), kf_vec2(2, 0));
    g_assert_true(kf_edit_transform(edit, turn, TRUE, NULL));
    g_assert_true(kf_edit_reverse(edit, NULL));
    kf_assert_at(kf_vec3_xy(shape->points->at[0]), 2, 2);
    kf_assert_at(kf_contour_point(shape->contour, 0), 2, 2);
    g_assert_cmpfloat(shape->points->at[0].z, ==, 2);

    select_point(edit, 1, 0);
    g_assert_true(kf_edit_transform(edit, kf_affine_onto(kf_vec2(0.1, 0.7)), TRUE, NULL));
    g_assert_true(kf_vec2_equal(kf_contour_point(shape->contour, 0), kf_vec2(0.1, 0.7)));
    g_assert_null(shape->points);
    g_assert_true(contour_of(edit, 0) == other);
}

static void test_bad_transform(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add_line(edit, kf_vec2(0, 0), kf_vec2(4, 1));
    g_assert_false(kf_edit_transform(edit, kf_affine_scale(0, 1), TRUE, NULL));
    g_assert_false(kf_edit_transform(edit, kf_affine_move(kf_vec2(1e30, 0)), TRUE, NULL));
    g_assert_false(kf_edit_transform(edit, kf_affine_rotate(NAN), TRUE, NULL));
}

static void test_join(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add_line(edit, kf_vec2(0, 0), kf_vec2(4, 0));
    add_line(edit, kf_vec2(4, 3), kf_vec2(4, 0.001));
    add_line(edit, kf_vec2(20, 0), kf_vec2(30, 0));
    add_line(edit, kf_vec2(0, 0), kf_vec2(4, 3));
    add_line(edit, kf_vec2(40, 0), kf_vec2(32, 0));
    const KfContour *far = contour_of(edit, 2);
    select_all(edit);
    g_assert_true(kf_edit_join(edit, NULL));
    g_assert_cmpuint(edit->drawing->shapes->len, ==, 3);
    g_assert_cmpuint(contour_of(edit, 0)->n_segments, ==, 3);
    g_assert_cmpfloat_with_epsilon(kf_contour_area(contour_of(edit, 0)), 6, 0.003);
    g_assert_true(contour_of(edit, 1) == far);

    g_assert_true(kf_edit_join(edit, NULL));
    g_assert_cmpuint(edit->shapes->len, ==, 2);
    g_assert_cmpfloat(kf_contour_length(contour_of(edit, 1)), ==, 20);
    g_assert_false(kf_edit_join(edit, NULL));
}

static void test_close_and_open(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add(edit, kf_test_sketch(kf_sketch_polyline, (KfVec2[]){{0, 0}, {4, 0}, {4, 3}}, 3, FALSE));
    g_assert_true(kf_edit_close(edit, NULL));
    g_assert_cmpfloat(kf_contour_length(contour_of(edit, 0)), ==, 12);
    g_assert_true(kf_edit_open(edit, NULL));
    g_assert_cmpfloat(kf_contour_length(contour_of(edit, 0)), ==, 7);
}

static void test_split_then_join(void) {
    for (guint seed = 0; seed < kf_test_cases(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(KfNurbs) curve = kf_random_nurbs(rand);
        g_autoptr(KfContour) start = seed % 10 == 0 ? kf_contour_new_circle(kf_vec2(1, 2), 9, NULL)
                                                    : kf_contour_new_nurbs(curve, NULL);
        g_autoptr(KfHandles) handles = kf_handles_new(start);
        g_autoptr(KfEdit) edit = empty_edit();
        kf_edit_add(edit, start);
        for (guint i = 1; i < handles->n; i += g_rand_int_range(rand, 1, 4))
            select_point(edit, 0, i);
        g_assert_true(kf_edit_split(edit, NULL));
        double length = 0;
        for (guint i = 0; i < edit->drawing->shapes->len; i++) {
            g_assert_false(contour_of(edit, i)->closed);
            length += kf_contour_length(contour_of(edit, i));
        }
        g_assert_cmpfloat_with_epsilon(length, kf_contour_length(start), 1e-3);
        if (edit->shapes->len > 1 && kf_edit_join(edit, NULL) && edit->shapes->len == 1)
            g_assert_cmpfloat(kf_test_apart(contour_of(edit, 0), start), <, 1e-6);
    }
}

static void test_insert_and_delete(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add_line(edit, kf_vec2(0, 0), kf_vec2(4, 0));
    add_line(edit, kf_vec2(0, 5), kf_vec2(4, 5));
    select_point(edit, 1, 1);
    g_assert_true(kf_edit_insert(edit, NULL));
    kf_assert_at(contour_of(edit, 1)->segments[0].arc.b, 2, 5);
    g_assert_cmpuint(g_array_index(edit->points, KfPointRef, 0).handle, ==, 1);

    select_all(edit);
    g_array_prepend_vals(edit->points, &(KfPointRef){0, 0}, 1);
    g_assert_true(kf_edit_delete(edit, NULL));
    g_assert_cmpuint(edit->shapes->len, ==, 1);
    g_assert_cmpuint(contour_of(edit, 0)->n_segments, ==, 1);
    kf_assert_at(contour_of(edit, 0)->box.max, 4, 5);
}

static void test_paste_keeps_layers(void) {
    g_autoptr(KfEdit) from = empty_edit();
    kf_drawing_ensure_layer(from->drawing, "cut");
    add_line(from, kf_vec2(0, 0), kf_vec2(4, 0));
    g_autoptr(KfDrawing) part = kf_edit_extract(from);
    g_autoptr(KfEdit) to = empty_edit();
    add_line(to, kf_vec2(0, 1), kf_vec2(4, 1));
    g_assert_true(kf_edit_paste(to, part, kf_vec2(0, 1), NULL));
    g_assert_cmpuint(g_array_index(to->shapes, guint, 0), ==, 1);
    guint layer = kf_drawing_shape(to->drawing, 1)->layer;
    g_assert_cmpstr(kf_drawing_layer(to->drawing, layer)->name, ==, "cut");
    kf_assert_at(contour_of(to, 1)->box.min, 0, 0);
    g_assert_true(kf_edit_paste(to, part, kf_vec2(0, 1), NULL));
    kf_assert_at(contour_of(to, 2)->box.min, 0, 2);
}

static void test_typed_points(void) {
    static const struct {
        const char *text;
        gboolean good;
        KfVec2 want;
    } cases[] = {
        {"3, 4", TRUE, {30, 40}},     {"3,4", TRUE, {30, 40}},    {" -1.5 2e1 ", TRUE, {-15, 200}},
        {"1,5; 2,5", TRUE, {15, 25}}, {"@1, 2", TRUE, {20, 40}},  {"@5<90", TRUE, {10, 70}},
        {"5<180", TRUE, {-50, 0}},    {"1 1/2", FALSE, {0, 0}},   {"2 mm, 1 in", TRUE, {2, 25.4}},
        {"7", FALSE, {0, 0}},         {"1, 2, 3", FALSE, {0, 0}}, {"nan, 1", FALSE, {0, 0}},
        {"1e999 1", FALSE, {0, 0}},   {"", FALSE, {0, 0}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        KfVec2 p = {0, 0};
        g_assert_cmpint(kf_typed_point(cases[i].text, KF_UNIT_CM, &(KfVec2){10, 20}, &p), ==,
                        cases[i].good);
        g_assert_true(kf_vec2_equal(p, cases[i].want));
    }
}

static gboolean not_first(guint shape, KfVec2 at, gpointer data) { return shape != 0; }

static void test_pick_and_snap(void) {
    g_autoptr(KfEdit) edit = empty_edit();
    add_line(edit, kf_vec2(0.3, 0), kf_vec2(40, 0));
    add(edit, kf_contour_new_circle(kf_vec2(20.2, 20), 5, NULL));
    g_autoptr(KfPicker) picker = kf_picker_new(edit->drawing);
    g_assert_cmpuint(kf_picker_shape(picker, kf_vec2(20, 25.5), 1), ==, 1);
    g_assert_cmpuint(kf_picker_shape(picker, kf_vec2(20, 20), 1), ==, G_MAXUINT);
    g_autoptr(GArray) inside = kf_picker_inside(picker, (KfBox){{10, -5}, {30, 30}});
    g_assert_cmpuint(inside->len, ==, 1);

    KfSnapOptions all = {.reach = 1, .grid = 10, .ends = TRUE, .centres = TRUE};
    kf_assert_at(kf_picker_snap(picker, kf_vec2(0, 0.1), &all).at, 0.3, 0);
    g_assert_cmpint(kf_picker_snap(picker, kf_vec2(20, 20), &all).kind, ==, KF_SNAP_CENTRE);
    kf_assert_at(kf_picker_snap(picker, kf_vec2(5, 5), &all).at, 5, 5);
    KfSnapOptions some = {.reach = 1, .grid = 10, .ends = TRUE, .filter = not_first};
    kf_assert_at(kf_picker_snap(picker, kf_vec2(0.2, 0.1), &some).at, 0, 0);
    kf_assert_at(kf_picker_snap(picker, kf_vec2(20.2, 20), &some).at, 20, 20);
    kf_assert_at(kf_snap_angle(kf_vec2(1, 1), kf_vec2(5, 4), 0, G_PI_4), 4.5, 4.5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/measured-points", test_measured_points);
    g_test_add_func("/edit/bad-transform", test_bad_transform);
    g_test_add_func("/edit/join", test_join);
    g_test_add_func("/edit/close-and-open", test_close_and_open);
    g_test_add_func("/edit/split-then-join", test_split_then_join);
    g_test_add_func("/edit/insert-and-delete", test_insert_and_delete);
    g_test_add_func("/edit/paste-keeps-layers", test_paste_keeps_layers);
    g_test_add_func("/edit/pick-and-snap", test_pick_and_snap);
    g_test_add_func("/edit/typed-points", test_typed_points);
    return g_test_run();
}
