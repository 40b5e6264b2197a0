#include "geometry/kf-bezier.h"
#include "methods/forms/kf-quartic.h"

typedef struct {
    const char *path;
    KfQuarticScheme scheme;
    double error_90, error_180, u, v;
} SchemeCase;

static const SchemeCase cases[] = {
    {"/quartic/g3", KF_QUARTIC_G3, 3.4964e-5, 1.0363e-2, 0.402436843159, 1.108827507460},
    {"/quartic/g2", KF_QUARTIC_G2, 3.5569e-6, 9.4699e-4, 0.402598943728, 1.108581440411},
    {"/quartic/best-g2", KF_QUARTIC_BEST_G2, 2.5923e-6, 6.9539e-4, 0.402586930999, 1.108599679013},
    {"/quartic/fourfold", KF_QUARTIC_FOURFOLD, 2.0313e-6, 4.8816e-4, 0.402811773189,
     1.108380782871},
    {"/quartic/alternating", KF_QUARTIC_ALTERNATING, 7.5956e-7, 1.8888e-4, 0.402736434716,
     1.108451812664},
    {"/quartic/fully-alternating", KF_QUARTIC_FULLY_ALTERNATING, 6.2529e-7, 1.5665e-4,
     0.402720979795, 1.108468051151},
};

/* Samples the placed span itself, which shares nothing with the closed form of the error. */
static double sampled_error(const KfQuartic *quartic, double sweep) {
    KfVec2 at[5];
    KfControl points[5];
    kf_quartic_place(quartic, kf_arc_from_centre(kf_vec2(0, 0), 1, 0.3, sweep), at);
    for (int i = 0; i < 5; i++)
        points[i] = kf_control(at[i]);
    double largest = 0;
    for (int i = 0; i <= 2000; i++) {
        double deviation = kf_vec2_length(kf_bezier_point((KfBezier){points, 4}, i / 2000.0)) - 1;
        g_assert_cmpfloat_with_epsilon(deviation, kf_quartic_deviation(quartic, i / 2000.0), 1e-14);
        largest = fmax(largest, fabs(deviation));
    }
    return largest;
}

static void test_scheme(gconstpointer data) {
    const SchemeCase *c = data;
    KfQuartic quarter = kf_quartic_new(c->scheme, G_PI_2), half = kf_quartic_new(c->scheme, G_PI);
    g_assert_cmpfloat_with_epsilon(quarter.u, c->u, 1e-12);
    g_assert_cmpfloat_with_epsilon(quarter.rise + cos(G_PI_4), c->v, 1e-12);
    g_assert_cmpfloat_with_epsilon(kf_quartic_error(&quarter, NULL) / c->error_90, 1, 5e-5);
    g_assert_cmpfloat_with_epsilon(kf_quartic_error(&half, NULL) / c->error_180, 1, 5e-5);
    g_assert_cmpfloat_with_epsilon(sampled_error(&quarter, -G_PI_2) / c->error_90, 1, 1e-4);
    g_assert_cmpfloat_with_epsilon(sampled_error(&half, G_PI) / c->error_180, 1, 1e-4);
}

/* The error is of order eight, far below where the plain formulas cancel. */
static void test_flat(void) {
    for (KfQuarticScheme scheme = 0; scheme < KF_QUARTIC_SCHEMES; scheme++) {
        KfQuartic flat = kf_quartic_new(scheme, 1e-7), twice = kf_quartic_new(scheme, 2e-7);
        g_assert_cmpfloat_with_epsilon(
            kf_quartic_error(&twice, NULL) / kf_quartic_error(&flat, NULL), 256, 1e-6);
    }
}

static void test_spans(void) {
    g_assert_cmpuint(kf_quartic_spans(KF_QUARTIC_ALTERNATING, 10, 2 * G_PI, 1e-5), ==, 4);
    g_assert_cmpuint(kf_quartic_spans(KF_QUARTIC_ALTERNATING, 10, 2 * G_PI, 100), ==, 2);
    g_assert_cmpuint(kf_quartic_spans(KF_QUARTIC_ALTERNATING, 10, -G_PI, 100), ==, 1);
    g_assert_cmpuint(kf_quartic_spans(KF_QUARTIC_ALTERNATING, 10, 1, 0), ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_scheme);
    g_test_add_func("/quartic/flat", test_flat);
    g_test_add_func("/quartic/spans", test_spans);
    return g_test_run();
}
