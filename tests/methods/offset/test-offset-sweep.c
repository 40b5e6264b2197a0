/* Sweeps the distance across whole drawings, as the slider does. The material's area changes at the
 * rate of the offset's length, so a loop that goes missing or flickers shows as a jump.
 * KERF_CASES sets the number of steps each way, and KERF_DRAWING adds a file. */
#include "formats/kf-formats.h"
#include "geometry/kf-random.h"

typedef struct {
    double area, length;
} Measure;

static Measure measure_at(KfDrawing *drawing, KfSettings settings, double distance,
                          KfProfileCache *cache) {
    settings.offset.distance = distance;
    g_autoptr(GError) error = NULL;
    g_autoptr(KfProfile) profile =
        kf_profile_compute(drawing, &settings, &(KfProfileJob){.cache = cache}, &error);
    g_assert_no_error(error);
    Measure measure = {0, 0};
    for (guint i = 0; i < profile->tracks->len; i++) {
        const KfTrack *track = kf_profile_track(profile, i);
        g_assert_true(track->path->closed);
        measure.area += (track->depth % 2 == 0 ? 1 : -1) * fabs(kf_path_area(track->path));
        measure.length += kf_path_length(track->path);
    }
    return measure;
}

static void test_sweep(gconstpointer path) {
    g_auto(KfProject) project = {0};
    KfImportOptions options = kf_import_options_default();
    g_assert_true(kf_load(path, &options, &project, NULL, NULL));
    g_autoptr(KfProfileCache) cache = kf_profile_cache_new();
    KfVec2 size = kf_box_size(kf_drawing_box(project.drawing));
    guint steps = kf_test_cases(60);
    for (int sign = -1; sign <= 1; sign += 2) {
        double at = 0;
        Measure last = measure_at(project.drawing, project.settings, 0, cache);
        for (guint i = 1; i <= steps; i++) {
            double distance = sign * MAX(size.x, size.y) / 2 * pow((double)i / steps, 2);
            Measure now = measure_at(project.drawing, project.settings, distance, cache);
            /* The length falls by jumps where loops close, and rises by at most a turn for each
             * convex corner, which this allows for. */
            double step = fabs(distance - at);
            double rate = sign * (now.area - last.area) / step;
            double room = 0.02 * MAX(last.length, now.length) + step;
            g_assert_cmpfloat(rate, <=, MAX(last.length, now.length) + room);
            g_assert_cmpfloat(rate, >=, MIN(last.length, now.length) - room);
            last = now;
            at = distance;
        }
    }
}

static void add_drawing(char *path) {
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *test = g_strconcat("/offset/sweep/", name, NULL);
    g_test_add_data_func_full(test, path, test_sweep, g_free);
}

int main(int argc, char **argv) {
    static const char *const examples[] = {"die.dxf", "flower.dxf", "lettering.svg"};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        add_drawing(
            g_build_filename(g_getenv("KERF_SOURCE"), "data", "examples", examples[i], NULL));
    if (g_getenv("KERF_DRAWING") != NULL)
        add_drawing(g_strdup(g_getenv("KERF_DRAWING")));
    return g_test_run();
}
