#include "geometry/kf-random.h"

#include <stdlib.h>

#define MOST_POINTS 20

static gboolean one_in(GRand *rand, int n) { return g_rand_int_range(rand, 0, n) == 0; }

KfNurbs *kf_random_nurbs(GRand *rand) {
    int degree = one_in(rand, 2) ? 3 : g_rand_int_range(rand, 2, 8);
    int n = degree + g_rand_int_range(rand, 1, 7);
    gboolean rational = one_in(rand, 3);
    gboolean repeats = one_in(rand, 5);
    gboolean on_grid = one_in(rand, 6); /* whole numbers make exact cusps and straight stretches */
    KfControl points[MOST_POINTS] = {{0}};
    for (int i = 0; i < n; i++) {
        points[i] =
            (KfControl){g_rand_double_range(rand, 0, 100), g_rand_double_range(rand, 0, 100), 0,
                        rational ? exp(g_rand_double_range(rand, -1.5, 1.5)) : 1};
        if (on_grid) {
            points[i].x = 25 * round(points[i].x / 25);
            points[i].y = 25 * round(points[i].y / 25);
        }
        if (repeats && i > 1 && one_in(rand, 3))
            points[i] = points[i - 1];
    }
    points[1].x = kf_vec2_equal(kf_control_xy(points[0]), kf_control_xy(points[1]))
                      ? points[0].x + 25
                      : points[1].x;
    if (one_in(rand, 3))
        return kf_nurbs_new_periodic(degree, points, n, NULL, NULL);

    double knots[2 * MOST_POINTS] = {0};
    for (int i = degree + 1; i <= n + degree; i++) {
        gboolean repeat =
            i > n || (i > degree + 1 && i < n && knots[i - 1] > knots[i - 2] && one_in(rand, 6));
        knots[i] = knots[i - 1] + (repeat ? 0 : g_rand_double_range(rand, 0.2, 2));
    }
    return kf_nurbs_new(degree, points, n, knots, NULL);
}

KfContour *kf_random_blob(GRand *rand, KfVec2 centre, double radius) {
    int n = g_rand_int_range(rand, 5, MOST_POINTS);
    KfControl points[MOST_POINTS];
    for (int i = 0; i < n; i++) {
        double reach = radius * g_rand_double_range(rand, 0.4, 1.4);
        points[i] = kf_control(kf_vec2_mad(centre, kf_vec2_polar(2 * G_PI * i / n), reach));
    }
    g_autoptr(KfNurbs) nurbs = kf_nurbs_new_periodic(3, points, n, NULL, NULL);
    return kf_contour_new_nurbs(nurbs, NULL);
}

guint kf_test_cases(guint quick) {
    const char *cases = g_getenv("KERF_CASES");
    return cases != NULL ? (guint)strtoul(cases, NULL, 10) : quick;
}
