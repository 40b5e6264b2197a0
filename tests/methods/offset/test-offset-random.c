/* Random shapes against brute force. Case n has seed n: KERF_FIRST_CASE and KERF_CASES choose. */
#include "geometry/kf-random.h"
#include "methods/fit/kf-fit.h"
#include "methods/offset/kf-offset-check.h"

#include <stdlib.h>

#define GRID 10
#define MOST_VERTICES 9

typedef struct {
    const char *path;
    GPtrArray *(*make)(GRand *rand, double *distance);
    guint quick;
} Family;

static gboolean one_in(GRand *rand, int n) { return g_rand_int_range(rand, 0, n) == 0; }

static double whole(GRand *rand, int low, int high) {
    return g_rand_int_range(rand, low, high + 1);
}

static KfPath *grid_path(GRand *rand) {
    static const double bulges[] = {1, -1, G_SQRT2 - 1, 1 - G_SQRT2, 0.5, -0.5, 1 + G_SQRT2};
    double x = whole(rand, 0, GRID), y = whole(rand, 0, GRID);
    double w = whole(rand, 1, GRID), h = whole(rand, 1, GRID);
    KfVec3 rows[MOST_VERTICES];
    switch (g_rand_int_range(rand, 0, 6)) {
    case 0:
        return kf_test_path((KfVec3[]){{x - w, y, 1}, {x + w, y, 1}}, 2, TRUE);
    case 1: {
        double end = whole(rand, 0, 1);
        return kf_test_path(
            (KfVec3[]){{x, y, 0}, {x + w, y, end}, {x + w, y + h, 0}, {x, y + h, end}}, 4, TRUE);
    }
    default: {
        int n = g_rand_int_range(rand, 3, MOST_VERTICES + 1);
        gboolean square = one_in(rand, 2), curved = one_in(rand, 2);
        for (int i = 0; i < n; i++) {
            x = square && i % 2 == 0 ? x : whole(rand, 0, GRID);
            y = square && i % 2 == 1 ? y : whole(rand, 0, GRID);
            double bulge = bulges[g_rand_int_range(rand, 0, G_N_ELEMENTS(bulges))];
            rows[i] = (KfVec3){x, y, curved && one_in(rand, 2) ? bulge : 0};
        }
        return kf_test_path(rows, n, !one_in(rand, 6));
    }
    }
}

static GPtrArray *on_grid(GRand *rand, double *distance) {
    GPtrArray *paths = kf_test_paths_new();
    for (int n = g_rand_int_range(rand, 1, 5); n > 0; n--)
        g_ptr_array_add(paths, grid_path(rand));
    *distance = whole(rand, 1, one_in(rand, 2) ? 3 : 10) / 2;
    return paths;
}

static void move_vertices(KfPath *path, KfAffine map, GRand *rand, double jitter) {
    KfPiece *pieces = path->pieces;
    for (guint i = 0; i < path->n + !path->closed; i++) {
        KfVec2 p = kf_affine_point(map, i < path->n ? pieces[i].arc.a : pieces[i - 1].arc.b);
        p = kf_vec2_mad(p, kf_vec2_polar(g_rand_double_range(rand, 0, 2 * G_PI)), jitter);
        if (i < path->n)
            pieces[i].arc.a = p;
        if (i > 0 || path->closed)
            pieces[(i + path->n - 1) % path->n].arc.b = p;
    }
}

/* The same coincidences, but true only to rounding. */
static GPtrArray *turned_and_moved(GRand *rand, double *distance) {
    GPtrArray *paths = on_grid(rand, distance);
    KfAffine map = kf_affine_rotate(g_rand_double_range(rand, 0, 2 * G_PI));
    map.origin = kf_vec2_scale(map.y, pow(10, whole(rand, 0, 6)));
    for (guint i = 0; i < paths->len; i++)
        move_vertices(paths->pdata[i], map, rand, 0);
    return paths;
}

/* Coincidences that just fail, by as much as the snap and by far more or less. */
static GPtrArray *near_misses(GRand *rand, double *distance) {
    GPtrArray *paths = on_grid(rand, distance);
    double miss = pow(10, g_rand_double_range(rand, -12, -7));
    *distance += one_in(rand, 2) ? miss : -miss;
    gboolean shaken = one_in(rand, 2);
    /* Which of a contour and an open curve along it hides the other would be a matter of chance. */
    for (guint i = 0; i < paths->len; i++)
        shaken &= ((const KfPath *)paths->pdata[i])->closed || paths->len == 1;
    for (guint i = 0; i < paths->len && shaken; i++)
        move_vertices(paths->pdata[i], kf_affine_identity(), rand, miss);
    return paths;
}

static GPtrArray *free_form(GRand *rand, double *distance) {
    GPtrArray *paths = kf_test_paths_new();
    KfFitOptions options = {.tolerance = pow(10, g_rand_double_range(rand, -1.5, 0)),
                            .method = KF_FIT_TANGENT};
    for (int n = g_rand_int_range(rand, 1, 4); n > 0; n--) {
        g_autoptr(KfNurbs) wild = one_in(rand, 3) ? kf_random_nurbs(rand) : NULL;
        KfVec2 centre = {whole(rand, 0, 100), whole(rand, 0, 100)};
        g_autoptr(KfContour) contour = wild != NULL
                                           ? kf_contour_new_nurbs(wild, NULL)
                                           : kf_random_blob(rand, centre, whole(rand, 5, 60));
        g_autoptr(KfFit) fit = contour != NULL ? kf_fit(contour, &options, NULL, NULL) : NULL;
        if (fit == NULL)
            continue;
        /* The arcs are the source here, so that the check is to rounding. */
        KfPath *path = kf_path_new(fit->path->pieces, fit->path->n, fit->path->closed);
        for (guint i = 0; i < path->n; i++)
            path->pieces[i].error = 0;
        g_ptr_array_add(paths, path);
    }
    *distance = pow(10, g_rand_double_range(rand, one_in(rand, 8) ? -4 : 0, 1.6));
    return paths;
}

static void describe(const GPtrArray *paths) {
    for (guint i = 0; i < paths->len; i++) {
        const KfPath *path = paths->pdata[i];
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint j = 0; j < path->n; j++) {
            KfArc arc = path->pieces[j].arc;
            g_string_append_printf(text, "%.17g %.17g %.17g, ", arc.a.x, arc.a.y, arc.bulge);
        }
        KfVec2 end = path->pieces[path->n - 1].arc.b;
        g_test_message("%s%.17g %.17g%s", text->str, end.x, end.y, path->closed ? " z" : "");
    }
}

static void test_family(gconstpointer data) {
    const Family *family = data;
    const char *from = g_getenv("KERF_FIRST_CASE");
    guint first = from != NULL ? strtoul(from, NULL, 10) : 0;
    for (guint seed = first; seed < first + kf_test_cases(family->quick); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        KfOffsetOptions options = {.passes = 1};
        g_autoptr(GPtrArray) paths = family->make(rand, &options.distance);
        options.distance *= one_in(rand, 2) ? 1 : -1;
        options.join = one_in(rand, 3) ? (KfJoin)whole(rand, 1, 2) : KF_JOIN_ROUND;
        g_autoptr(GError) error = NULL;
        g_autoptr(KfOffset) offset =
            kf_offset_paths((KfPath **)paths->pdata, paths->len, &options, NULL, &error);
        g_autofree char *fault = offset != NULL ? kf_test_offset_fault(paths, &options, offset)
                                                : g_strdup(error->message);
        if (fault != NULL) {
            g_test_message("case %u, distance %.17g, join %d: %s", seed, options.distance,
                           options.join, fault);
            describe(paths);
            g_test_fail();
        }
    }
}

int main(int argc, char **argv) {
    static const Family families[] = {
        {"/offset/random/grid", on_grid, 1500},
        {"/offset/random/turned-and-moved", turned_and_moved, 700},
        {"/offset/random/near-misses", near_misses, 700},
        {"/offset/random/free-form", free_form, 100},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (gsize i = 0; i < G_N_ELEMENTS(families); i++)
        g_test_add_data_func(families[i].path, &families[i], test_family);
    return g_test_run();
}
