#include "geometry/kf-arc.h"
#include "geometry/kf-tolerance.h"

#define SAMPLES 2000

typedef struct {
    const char *path;
    KfArc arc;
    double radius, length, area;
    KfBox box;
} ArcCase;

static const ArcCase cases[] = {
    {"/arc/line", {{0, 0}, {3, 4}, 0}, INFINITY, 5, 0, {{0, 0}, {3, 4}}},
    {"/arc/half-circle", {{-3, 0}, {3, 0}, 1}, 3, 3 * G_PI, 4.5 * G_PI, {{-3, -3}, {3, 0}}},
    {"/arc/clockwise-quarter",
     {{0, 1}, {1, 0}, 1 - G_SQRT2},
     1,
     G_PI_2,
     0.5 - G_PI_4,
     {{0, 0}, {1, 1}}},
    {"/arc/three-quarters",
     {{2, 0}, {0, -2}, 1 + G_SQRT2},
     2,
     3 * G_PI,
     3 * G_PI + 2,
     {{-2, -2}, {2, 2}}},
    {"/arc/almost-flat",
     {{0, 0}, {10, 0}, 1e-7},
     2.5e7 + 2.5e-7,
     10,
     1e-5 / 3,
     {{0, -5e-7}, {10, 0}}},
};

static void test_case(gconstpointer data) {
    const ArcCase *c = data;
    g_assert_cmpfloat_with_epsilon(1 / kf_arc_radius(c->arc), 1 / c->radius, 1e-14);
    g_assert_cmpfloat_with_epsilon(fabs(kf_arc_curvature(c->arc)), 1 / c->radius, 1e-14);
    g_assert_cmpfloat_with_epsilon(kf_arc_length(c->arc), c->length, 1e-12);
    g_assert_cmpfloat_with_epsilon(kf_arc_segment_area(c->arc), c->area, 1e-12);
    KfBox box = kf_arc_box(c->arc);
    g_assert_cmpfloat(kf_vec2_distance(box.min, c->box.min) + kf_vec2_distance(box.max, c->box.max),
                      <, 1e-12);
}

static KfVec2 random_point(GRand *rand) {
    return (KfVec2){g_rand_double_range(rand, -9, 9), g_rand_double_range(rand, -9, 9)};
}

/* Against the arc's points worked out from its centre and angles. */
static void test_random(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 300; i++) {
        KfVec2 centre = random_point(rand), p = random_point(rand);
        double radius = g_rand_double_range(rand, 0.1, 9), start = g_rand_double_range(rand, 0, 7),
               sweep = g_rand_double_range(rand, -6, 6);
        KfArc arc = kf_arc_from_centre(centre, radius, start, sweep);
        double least = INFINITY;
        for (int j = 0; j <= SAMPLES; j++)
            least = MIN(
                least,
                kf_vec2_distance(
                    p, kf_vec2_mad(centre, kf_vec2_polar(start + sweep * j / SAMPLES), radius)));
        double distance = kf_arc_distance(arc, p);
        g_assert_cmpfloat(distance, <=, least + KF_LENGTH_EPS);
        g_assert_cmpfloat(distance, >=, least - radius * fabs(sweep) / SAMPLES);
        g_assert_cmpfloat_with_epsilon(
            kf_vec2_distance(p, kf_arc_point(arc, kf_arc_nearest(arc, p))), distance,
            KF_LENGTH_EPS);
        g_assert_cmpfloat_with_epsilon(kf_arc_side(arc, p),
                                       (radius - kf_vec2_distance(p, centre)) * copysign(1, sweep),
                                       KF_LENGTH_EPS);
        g_assert_cmpfloat(
            kf_vec2_distance(kf_arc_point(arc, 0.3),
                             kf_vec2_mad(centre, kf_vec2_polar(start + 0.3 * sweep), radius)),
            <, KF_LENGTH_EPS);
        g_assert_cmpfloat_with_epsilon(kf_arc_through(arc.a, kf_arc_point(arc, 0.3), arc.b).bulge,
                                       arc.bulge, 1e-9);
        g_assert_cmpfloat_with_epsilon(
            kf_arc_from_tangent(arc.a, kf_arc_tangent(arc, 0), arc.b).bulge, arc.bulge, 1e-9);
    }
}

/* The centre of a circle lies on the chord of both its halves. */
static void test_winding_on_chord(void) {
    for (int i = 0; i < 8; i++) {
        KfVec2 a = {round(cos(i * G_PI_4)), round(sin(i * G_PI_4))}, b = kf_vec2_scale(a, -1);
        for (int turn = -1; turn <= 1; turn += 2) {
            KfArc one = {a, b, turn}, other = {b, a, turn};
            g_assert_cmpint(kf_arc_winding(one, (KfVec2){0, 0}) +
                                kf_arc_winding(other, (KfVec2){0, 0}),
                            ==, turn);
            g_assert_cmpint(kf_arc_winding(one, kf_vec2_scale(a, 2)) +
                                kf_arc_winding(other, kf_vec2_scale(a, 2)),
                            ==, 0);
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_case);
    g_test_add_func("/arc/random", test_random);
    g_test_add_func("/arc/winding-on-chord", test_winding_on_chord);
    return g_test_run();
}
