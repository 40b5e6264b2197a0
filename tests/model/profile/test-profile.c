#include "geometry/kf-error.h"
#include "geometry/kf-random.h"
#include "model/profile/kf-profile.h"

#include <pthread.h>

static KfDrawing *blobs(guint n) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    KfDrawing *drawing = kf_drawing_new();
    for (guint i = 0; i < n; i++) {
        g_autoptr(KfContour) blob = kf_random_blob(rand, (KfVec2){100.0 * i, 0}, 30);
        kf_drawing_add(drawing, blob, NULL,
                       kf_drawing_ensure_layer(drawing, i == 0 ? "first" : "rest"));
    }
    return drawing;
}

static KfProfile *compute(KfDrawing *drawing, KfSettings settings, KfProfileCache *cache) {
    g_autoptr(GError) error = NULL;
    KfProfile *profile =
        kf_profile_compute(drawing, &settings, &(KfProfileJob){.cache = cache}, &error);
    g_assert_no_error(error);
    return profile;
}

static void test_refits_only_what_changed(void) {
    g_autoptr(KfDrawing) drawing = blobs(3);
    g_autoptr(KfProfileCache) cache = kf_profile_cache_new();
    KfSettings settings = kf_settings_default();
    g_autoptr(KfProfile) first = compute(drawing, settings, cache);

    settings.offset.distance = 2;
    g_autoptr(KfDrawing) edited = kf_drawing_copy(drawing);
    g_autoptr(KfContour) moved = kf_contour_transform(kf_drawing_shape(drawing, 1)->contour,
                                                      kf_affine_move((KfVec2){1, 1}), 1, NULL);
    kf_drawing_replace(edited, 1, moved, NULL);
    g_autoptr(KfProfile) second = compute(edited, settings, cache);
    g_assert_true(second->outcomes[0].fit == first->outcomes[0].fit);
    g_assert_true(second->outcomes[1].fit != first->outcomes[1].fit);
    g_assert_true(second->outcomes[2].fit == first->outcomes[2].fit);

    g_autoptr(KfDrawing) shorter = kf_drawing_copy(edited);
    kf_drawing_remove(shorter, 0);
    g_autoptr(KfProfile) third = compute(shorter, settings, cache);
    g_assert_cmpuint(third->outcomes[1].fit->path->pieces[0].source, ==, 1);

    settings.tolerance = 0.1;
    g_autoptr(KfProfile) fourth = compute(shorter, settings, cache);
    g_assert_cmpuint(fourth->n_pieces, <, third->n_pieces);
}

static void test_same_on_any_threads(void) {
    g_autoptr(KfDrawing) drawing = blobs(9);
    KfSettings settings = kf_settings_default();
    settings.offset.distance = -3;
    g_setenv("KERF_THREADS", "1", TRUE);
    g_autoptr(KfProfile) alone = compute(drawing, settings, NULL);
    g_setenv("KERF_THREADS", "5", TRUE);
    g_autoptr(KfProfile) shared = compute(drawing, settings, NULL);
    g_assert_cmpuint(alone->tracks->len, ==, shared->tracks->len);
    for (guint i = 0; i < alone->tracks->len; i++) {
        const KfPath *a = kf_profile_track(alone, i)->path, *b = kf_profile_track(shared, i)->path;
        g_assert_cmpmem(a->pieces, a->n * sizeof(KfPiece), b->pieces, b->n * sizeof(KfPiece));
    }
}

typedef struct {
    KfDrawing *drawing;
    KfProfileCache *cache;
    double tolerance;
    guint pieces;
} Worker;

static void *work(void *data) {
    Worker *worker = data;
    KfSettings settings = kf_settings_default();
    settings.tolerance = worker->tolerance;
    for (int i = 4; i >= 0; i--) {
        settings.offset.distance = i;
        g_autoptr(KfProfile) profile = compute(worker->drawing, settings, worker->cache);
        worker->pieces = profile->n_pieces;
    }
    return NULL;
}

/* As in the window, where a new job starts while the last is still running. */
static void test_jobs_share_a_cache(void) {
    g_autoptr(KfDrawing) drawing = blobs(6);
    g_autoptr(KfProfileCache) cache = kf_profile_cache_new();
    Worker workers[] = {
        {drawing, cache, 0.01, 0}, {drawing, cache, 0.1, 0}, {drawing, cache, 0.01, 0}};
    pthread_t threads[G_N_ELEMENTS(workers)];
    for (gsize i = 0; i < G_N_ELEMENTS(workers); i++)
        g_assert_cmpint(pthread_create(&threads[i], NULL, work, &workers[i]), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(workers); i++) {
        pthread_join(threads[i], NULL);
        Worker alone = {drawing, NULL, workers[i].tolerance, 0};
        work(&alone);
        g_assert_cmpuint(workers[i].pieces, ==, alone.pieces);
    }
}

/* Outside the material is outside an outline but inside a hole, whichever way they run. */
static void test_side_follows_material(void) {
    for (int turn = -1; turn <= 1; turn += 2) {
        g_autoptr(KfDrawing) drawing = kf_drawing_new();
        for (int size = 2; size >= 1; size--) {
            g_autoptr(KfNurbs) curve =
                kf_nurbs_new_ellipse((KfVec2){0, 0}, (KfVec2){30.0 * size, 0},
                                     (KfVec2){0, 10.0 * size}, 0, turn * 2 * G_PI, NULL);
            g_autoptr(KfContour) contour = kf_contour_new_nurbs(curve, NULL);
            kf_drawing_add(drawing, contour, NULL, kf_drawing_ensure_layer(drawing, "0"));
        }
        KfSettings settings = kf_settings_default();
        settings.side = KF_SIDE_OUTSIDE;
        g_autoptr(KfProfile) profile = compute(drawing, settings, NULL);
        g_assert_cmpfloat(fabs(kf_path_area(kf_profile_track(profile, 0)->path)), >,
                          1200 * G_PI + 0.5);
        g_assert_cmpfloat(fabs(kf_path_area(kf_profile_track(profile, 1)->path)), <,
                          300 * G_PI - 0.25);
        g_assert_cmpuint(kf_profile_track(profile, 1)->depth, ==, 1);
    }
}

static void test_nothing_to_export(void) {
    g_autoptr(KfDrawing) drawing = blobs(2);
    kf_drawing_layer(drawing, 0)->excluded = TRUE;
    KfSettings settings = kf_settings_default();
    g_autoptr(KfProfile) one = compute(drawing, settings, NULL);
    g_assert_cmpuint(one->tracks->len, ==, 1);
    g_assert_null(one->outcomes[0].source);

    settings.offset.distance = -60;
    g_autoptr(KfProfile) none = compute(drawing, settings, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(kf_profile_check(none, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_EMPTY);
}

static void test_settings_as_text(void) {
    KfSettings settings = kf_settings_default(), read = kf_settings_default();
    settings.tolerance = 0.1 + 0.2;
    settings.offset = (KfOffsetOptions){-1.0 / 3, KF_JOIN_MITER, 0, 0};
    settings.weld = TRUE;
    for (const KfOption *option = kf_settings_options; option->name != NULL; option++) {
        g_autofree char *text = kf_option_format(option, &settings);
        g_assert_true(kf_option_parse(option, &read, text, NULL));
    }
    g_assert_true(kf_options_equal(kf_settings_options, &settings, &read));
    const char *const bad[] = {"0", "nan", "inf", "1e-7", "101", "0,1", "1 mm", ""};
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(kf_option_parse(kf_options_find(kf_settings_options, "tolerance"), &read,
                                       bad[i], NULL));
    g_assert_cmpfloat(read.tolerance, ==, settings.tolerance);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/profile/refits-only-what-changed", test_refits_only_what_changed);
    g_test_add_func("/profile/same-on-any-threads", test_same_on_any_threads);
    g_test_add_func("/profile/jobs-share-a-cache", test_jobs_share_a_cache);
    g_test_add_func("/profile/side-follows-material", test_side_follows_material);
    g_test_add_func("/profile/nothing-to-export", test_nothing_to_export);
    g_test_add_func("/settings/as-text", test_settings_as_text);
    return g_test_run();
}
