#include "geometry/kf-error.h"
#include "methods/offset/kf-offset-check.h"

#define SQUARE "0 0, 10 0, 10 10, 0 10 z"
#define SLOT "0 0, 20 0 1, 20 6, 0 6 1 z"
#define ROUNDED                                                                                    \
    "3 0, 17 0 .41421356237309503, 20 3, 20 7 .41421356237309503, 17 10, 3 10 "                    \
    ".41421356237309503, 0 7, 0 3 .41421356237309503 z"
#define DUMBBELL "0 0, 10 0, 10 4, 20 4, 20 0, 30 0, 30 10, 20 10, 20 6, 10 6, 10 10, 0 10 z"
#define ANY G_MAXUINT

typedef struct {
    const char *path, *shapes;
    double distance;
    KfJoin join;
    guint closed, open, pieces;
    double length;
} Case;

static const Case cases[] = {
    {"round", SQUARE, 2, KF_JOIN_ROUND, 1, 0, 8, 40 + 4 * G_PI},
    {"miter", SQUARE, 2, KF_JOIN_MITER, 1, 0, 4, 56},
    {"chamfer", SQUARE, 2, KF_JOIN_CHAMFER, 1, 0, 8, 40 + 32 * (G_SQRT2 - 1)},
    {"clockwise", "0 0, 0 10, 10 10, 10 0 z", 2, KF_JOIN_ROUND, 1, 0, 8, 40 + 4 * G_PI},
    {"inwards", SQUARE, -2, KF_JOIN_ROUND, 1, 0, 4, 24},
    {"shrinks-to-a-point", SQUARE, -5, KF_JOIN_ROUND, 0, 0, 0, 0},
    {"nothing-left", SQUARE, -6, KF_JOIN_ROUND, 0, 0, 0, 0},
    {"tiny-distance", SQUARE, -1e-7, KF_JOIN_ROUND, 1, 0, 4, 40 - 8e-7},
    {"below-rounding", SQUARE, 1e-12, KF_JOIN_ROUND, 1, 0, 4, 40},
    {"huge-distance", SQUARE, 1e6, KF_JOIN_ROUND, 1, 0, 8, 40 + 2e6 * G_PI},
    {"far-off", "1e7 1e7, 10000010 1e7, 10000010 10000010, 1e7 10000010 z", -2, KF_JOIN_ROUND, 1, 0,
     4, 24},
    {"repeated-vertex", "0 0, 10 0 3, 10 0, 10 10, 0 10 z", 1, KF_JOIN_ROUND, 1, 0, 8,
     40 + 2 * G_PI},
    {"flat-arc", "0 0 1e-13, 10 0, 10 10, 0 10 z", -1, KF_JOIN_ROUND, 1, 0, 4, 32},
    {"slight-kink", "0 0, 5 -1e-6, 10 0, 10 10, 0 10 z", 1e-3, KF_JOIN_ROUND, 1, 0, 9,
     40 + 2e-3 * G_PI},
    {"circle", "5 0 1, -5 0 1 z", -2, KF_JOIN_ROUND, 1, 0, 2, 6 * G_PI},
    {"circle-to-a-point", "5 0 1, -5 0 1 z", -5, KF_JOIN_ROUND, 0, 0, 0, 0},
    {"circles-touch", "1 0 1, -1 0 1 z; 1 4 1, -1 4 1 z", 1, KF_JOIN_ROUND, 2, 0, 4, 8 * G_PI},
    {"radius-is-distance", ROUNDED, -3, KF_JOIN_ROUND, 1, 0, 4, 36},
    {"radius-is-less", ROUNDED, -4, KF_JOIN_ROUND, 1, 0, 4, 28},
    {"slot-as-wide-as-tool", SLOT, -3, KF_JOIN_ROUND, 1, 0, 2, 40},
    {"slot-just-wider", SLOT, -3 + 1e-7, KF_JOIN_ROUND, 1, 0, 4, 40 + 2e-7 * G_PI},
    {"slot-just-narrower", SLOT, -3 - 1e-7, KF_JOIN_ROUND, 0, 0, 0, 0},
    {"neck-as-wide-as-tool", DUMBBELL, -1, KF_JOIN_ROUND, 1, 0, 16, 80 + 2 * G_PI},
    {"neck-splits", DUMBBELL, -2, KF_JOIN_ROUND, 2, 0, 14, 44 + 8 * G_PI / 6},
    {"parts-a-tool-apart", SQUARE "; 12 0, 22 0, 22 10, 12 10 z", 1, KF_JOIN_ROUND, 2, 0, 16,
     80 + 4 * G_PI},
    {"shared-edge", SQUARE "; 10 0, 20 0, 20 10, 10 10 z", -1, KF_JOIN_ROUND, 1, 0, ANY, 52},
    {"repeated-contour", SQUARE ";" SQUARE, -1, KF_JOIN_ROUND, 1, 0, 4, 32},
    {"overlap", SQUARE "; 5 5, 15 5, 15 15, 5 15 z", 1, KF_JOIN_MITER, 1, 0, 8, 68},
    {"hole", SQUARE "; 7 5 1, 3 5 1 z", 1, KF_JOIN_MITER, 2, 0, 6, 48 + 2 * G_PI},
    {"hole-touches-wall", SQUARE "; 7 2 1, 3 2 1 z", 1, KF_JOIN_MITER, 2, 0, ANY, 48 + 2 * G_PI},
    {"holes-overlap", SQUARE "; 1 1, 6 1, 6 5, 1 5 z; 4 1, 9 1, 9 5, 4 5 z", 1, KF_JOIN_MITER, 2, 0,
     ANY, 64},
    {"hole-in-two-parts", SQUARE "; 1 -1, 11 -1, 11 9, 1 9 z; 7 5 1, 3 5 1 z", 1, KF_JOIN_MITER, 2,
     0, ANY, 52 + 2 * G_PI},
    {"island", "9 0 1, -9 0 1 z; 6 0 1, -6 0 1 z; 3 0 1, -3 0 1 z", -1, KF_JOIN_ROUND, 3, 0, 6,
     34 * G_PI},
    {"figure-of-eight", "0 0, 4 0, 4 8, 8 8, 8 4, 0 4 z", -1, KF_JOIN_ROUND, 2, 0, 8, 16},
    {"hairline", "0 0, 10 0 z", 1, KF_JOIN_ROUND, 1, 0, 4, 20 + 2 * G_PI},
    {"miter-is-cut-off", "0 0, 10 0 z", 1, KF_JOIN_MITER, 1, 0, 4, 40},
    {"open-right", "0 0, 10 0, 10 10", 1, KF_JOIN_ROUND, 0, 1, 3, 20 + G_PI / 2},
    {"open-left", "0 0, 10 0, 10 10", -1, KF_JOIN_ROUND, 0, 1, 2, 18},
    {"open-turns-back", "0 0, 10 0, 0 0", 1, KF_JOIN_ROUND, 0, 1, 3, 20 + G_PI},
    {"open-end-cuts", "0 0, 10 0; 5 -9, 5 -1.6", 1, KF_JOIN_ROUND, 0, 3, 3, 8.4 + 7.4},
    {"open-line-in-part", SQUARE "; 2 5, 8 5", 1, KF_JOIN_ROUND, 1, 1, 9, 46 + 2 * G_PI},
};

static KfOffset *offset_of(const GPtrArray *paths, KfOffsetOptions options, GError **error) {
    return kf_offset_paths((KfPath **)paths->pdata, paths->len, &options, NULL, error);
}

static KfOffset *offset_text(const char *shapes, KfOffsetOptions options) {
    g_autoptr(GPtrArray) paths = kf_test_paths(shapes);
    g_autoptr(GError) error = NULL;
    KfOffset *offset = offset_of(paths, options, &error);
    g_assert_no_error(error);
    return offset;
}

static const KfOffsetPath *entry(const KfOffset *offset, guint index) {
    return &g_array_index(offset->paths, KfOffsetPath, index);
}

static void test_case(gconstpointer data) {
    const Case *c = data;
    g_autoptr(KfOffset) offset =
        offset_text(c->shapes, (KfOffsetOptions){c->distance, c->join, 1, 0});
    guint closed = 0, pieces = 0;
    double length = 0;
    for (guint i = 0; i < offset->paths->len; i++) {
        closed += entry(offset, i)->path->closed;
        pieces += entry(offset, i)->path->n;
        length += kf_path_length(entry(offset, i)->path);
    }
    g_assert_cmpuint(closed, ==, c->closed);
    g_assert_cmpuint(offset->paths->len - closed, ==, c->open);
    if (c->pieces != ANY)
        g_assert_cmpuint(pieces, ==, c->pieces);
    g_assert_cmpfloat_with_epsilon(length, c->length, 1e-8);
}

static void test_passes(void) {
    g_autoptr(KfOffset) all = offset_text(SQUARE "; 20 0, 24 0, 24 4, 20 4 z",
                                          (KfOffsetOptions){-1, KF_JOIN_ROUND, 0, 1.5});
    static const struct {
        guint pass;
        double area;
    } expected[] = {{0, 64}, {0, 4}, {1, 25}, {2, 4}};
    g_assert_cmpuint(all->paths->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < all->paths->len; i++) {
        g_assert_cmpuint(entry(all, i)->pass, ==, expected[i].pass);
        g_assert_cmpfloat(entry(all, i)->distance, ==, -1 - 1.5 * expected[i].pass);
        g_assert_cmpfloat_with_epsilon(kf_path_area(entry(all, i)->path), expected[i].area, 1e-9);
    }
    g_autoptr(KfOffset) three = offset_text(SQUARE, (KfOffsetOptions){1, KF_JOIN_MITER, 3, 0});
    g_assert_cmpuint(three->paths->len, ==, 3);
    g_assert_cmpfloat_with_epsilon(kf_path_area(entry(three, 2)->path), 256, 1e-9);
}

static void test_refusals(void) {
    static const struct {
        KfOffsetOptions options;
        int code;
    } rows[] = {{{1, KF_JOIN_ROUND, 0, 0}, KF_ERROR_INVALID},
                {{-1, KF_JOIN_ROUND, 0, 1e-4}, KF_ERROR_LIMIT},
                {{1, KF_JOIN_ROUND, KF_MAX_PASSES + 1, 0}, KF_ERROR_LIMIT}};
    g_autoptr(GPtrArray) paths = kf_test_paths(SQUARE);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(offset_of(paths, rows[i].options, &error));
        g_assert_error(error, KF_ERROR, rows[i].code);
    }
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancel);
    g_assert_null(kf_offset_paths((KfPath **)paths->pdata, 1,
                                  &(KfOffsetOptions){1, KF_JOIN_ROUND, 1, 0}, cancel, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_removed_loops(void) {
    /* The offsets of two circles that are 1 apart overlap in a lens. */
    g_autoptr(KfOffset) lens = offset_text("0 2 1, 0 -2 1 z; 5 2 1, 5 -2 1 z",
                                           (KfOffsetOptions){0.8, KF_JOIN_ROUND, 1, 0});
    g_assert_cmpuint(lens->raw->len, ==, 2);
    g_assert_cmpuint(lens->crossings->len, ==, 2);
    g_assert_cmpuint(lens->loops->len, ==, 1);
    const KfRemovedLoop *loop = &g_array_index(lens->loops, KfRemovedLoop, 0);
    g_assert_true(loop->path->closed);
    g_assert_cmpfloat_with_epsilon(loop->clearance, 0.2, 1e-3);
    g_assert_cmpfloat_with_epsilon(g_array_index(lens->crossings, KfVec2, 0).x, 2.5, 1e-9);

    g_autoptr(KfOffset) corners = offset_text(SQUARE, (KfOffsetOptions){-1, KF_JOIN_ROUND, 1, 0});
    g_assert_cmpuint(corners->loops->len, ==, 4);
    g_assert_cmpuint(corners->crossings->len, ==, 4);
    for (guint i = 0; i < 4; i++) {
        loop = &g_array_index(corners->loops, KfRemovedLoop, i);
        g_assert_cmpfloat_with_epsilon(kf_path_length(loop->path), 2 + G_SQRT2, 1e-9);
        g_assert_cmpfloat_with_epsilon(loop->clearance, 0, 1e-9);
    }
}

static void test_sources(void) {
    g_autoptr(GPtrArray) paths = kf_test_paths("6 5 1, 4 5 1 z; 0 0, 0 10, 10 10, 10 0 z");
    ((KfPath *)paths->pdata[1])->pieces[2].error = 0.01;
    KfPath *inputs[] = {NULL, paths->pdata[0], paths->pdata[1]};
    g_autoptr(KfOffset) offset =
        kf_offset_paths(inputs, 3, &(KfOffsetOptions){2, KF_JOIN_ROUND, 1, 0}, NULL, NULL);
    g_assert_cmpuint(offset->vanished->len, ==, 1);
    g_assert_cmpuint(g_array_index(offset->vanished, guint, 0), ==, 1);
    g_assert_cmpfloat_with_epsilon(offset->error_bound, 0.01, 1e-7);
    const KfPath *path = entry(offset, 0)->path;
    g_assert_cmpfloat(kf_path_area(path), <, 0);
    for (guint i = 0; i < path->n; i++) {
        const KfPiece *piece = &path->pieces[i];
        g_assert_cmpuint(piece->source, ==, 2);
        g_assert_cmpfloat(piece->t1 - piece->t0, ==, piece->role == KF_PIECE_JOIN ? 0 : 1);
        KfVec2 foot = inputs[2]->pieces[(guint)piece->t0 % 4].arc.a;
        g_assert_cmpfloat_with_epsilon(kf_vec2_distance(piece->arc.a, foot), 2, 1e-12);
    }
}

static void test_fitted_hole_stays_a_hole(void) {
    g_autoptr(GPtrArray) paths = kf_test_paths(SQUARE "; 7 1.995 1, 3 1.995 1 z");
    ((KfPath *)paths->pdata[1])->pieces[0].error = 0.01;
    g_autoptr(KfOffset) offset = offset_of(paths, (KfOffsetOptions){1, KF_JOIN_ROUND, 1, 0}, NULL);
    g_assert_cmpuint(offset->paths->len, ==, 2);
    g_assert_cmpuint(offset->vanished->len, ==, 0);
}

static void test_threads_agree(void) {
    g_autoptr(GString) text = g_string_new(SQUARE);
    for (int i = 1; i < 300; i++)
        g_string_append_printf(text, "; %d 0, %d 0, %d %d, %d 5 z", 15 * i, 15 * i + 7 + i % 7,
                               15 * i + 7, 4 + i % 5, 15 * i);
    KfOffset *results[2];
    for (int i = 0; i < 2; i++) {
        g_setenv("KERF_THREADS", i == 0 ? "1" : "4", TRUE);
        results[i] = offset_text(text->str, (KfOffsetOptions){1, KF_JOIN_ROUND, 2, 0.5});
    }
    g_assert_cmpuint(results[0]->paths->len, ==, results[1]->paths->len);
    for (guint i = 0; i < results[0]->paths->len; i++) {
        const KfPath *a = entry(results[0], i)->path, *b = entry(results[1], i)->path;
        g_assert_cmpmem(a->pieces, a->n * sizeof *a->pieces, b->pieces, b->n * sizeof *b->pieces);
    }
    kf_offset_unref(results[0]);
    kf_offset_unref(results[1]);
}

/* A regular polygon's inner offset is a smaller one. Near the centre, all raw edges cross. */
static void test_dense_polygon(void) {
    const guint n = 5000;
    g_autofree KfVec3 *rows = g_new(KfVec3, n);
    for (guint i = 0; i < n; i++)
        rows[i] = kf_vec3(kf_vec2_scale(kf_vec2_polar(2 * G_PI * i / n), 10), 0);
    g_autoptr(GPtrArray) paths = kf_test_paths_new();
    g_ptr_array_add(paths, kf_test_path(rows, n, TRUE));
    static const double depths[] = {0.1, 9, 10.5};
    for (gsize i = 0; i < G_N_ELEMENTS(depths); i++) {
        g_autoptr(KfOffset) offset =
            offset_of(paths, (KfOffsetOptions){-depths[i], KF_JOIN_ROUND, 1, 0}, NULL);
        double apothem = 10 * cos(G_PI / n) - depths[i];
        g_assert_cmpuint(offset->paths->len, ==, apothem > 0);
        if (apothem > 0)
            g_assert_cmpfloat_with_epsilon(kf_path_area(entry(offset, 0)->path),
                                           n * apothem * apothem * tan(G_PI / n), 1e-8);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/offset/", cases[i].path, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/offset/passes", test_passes);
    g_test_add_func("/offset/refusals", test_refusals);
    g_test_add_func("/offset/removed-loops", test_removed_loops);
    g_test_add_func("/offset/sources", test_sources);
    g_test_add_func("/offset/fitted-hole-stays-a-hole", test_fitted_hole_stays_a_hole);
    g_test_add_func("/offset/threads-agree", test_threads_agree);
    g_test_add_func("/offset/dense-polygon", test_dense_polygon);
    return g_test_run();
}
