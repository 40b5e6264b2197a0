#include "model/project/kf-typed-number.h"

#include <math.h>

typedef struct {
    const char *text;
    KfUnit units;
    double value; /* NAN if it is refused */
} Case;

static const Case numbers[] = {
    {" 1.5 ", KF_UNIT_AUTO, 1.5},  {"1,5", KF_UNIT_MM, 1.5},     {".5", KF_UNIT_INCH, 12.7},
    {"-2e-3", KF_UNIT_MM, -0.002}, {"−4 mm", KF_UNIT_INCH, -4},  {"20um", KF_UNIT_MM, 0.02},
    {"20 µm", KF_UNIT_MM, 0.02},   {"3/8\"", KF_UNIT_MM, 9.525}, {"-1 1/2 in", KF_UNIT_MM, -38.1},
    {"", KF_UNIT_MM, NAN},         {"1 2", KF_UNIT_MM, NAN},     {"1/0", KF_UNIT_MM, NAN},
    {"nan", KF_UNIT_MM, NAN},      {"1e999", KF_UNIT_MM, NAN},   {"0x10", KF_UNIT_MM, NAN},
    {"2 mm", KF_UNIT_AUTO, NAN},   {"1,000.5", KF_UNIT_MM, NAN}, {"--1", KF_UNIT_MM, NAN},
    {"2 auto", KF_UNIT_MM, NAN},
};

/* Typed over a negative distance. */
static const Case diameters[] = {
    {"d6", KF_UNIT_MM, -3},          {"+⌀ 6", KF_UNIT_MM, 3}, {"d+6", KF_UNIT_MM, 3},
    {"-D1/4", KF_UNIT_INCH, -3.175}, {"6", KF_UNIT_MM, NAN},  {"-d-6", KF_UNIT_MM, NAN},
};

static void check(const Case *c, gboolean taken, double value) {
    g_test_message("“%s”", c->text);
    g_assert_cmpint(taken, ==, !isnan(c->value));
    if (taken)
        g_assert_cmpfloat_with_epsilon(value, c->value, 1e-12);
}

static void test_numbers(void) {
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        double value = 0;
        gboolean taken = kf_typed_number(numbers[i].text, numbers[i].units, &value);
        check(&numbers[i], taken, value);
    }
}

static void test_diameters(void) {
    for (gsize i = 0; i < G_N_ELEMENTS(diameters); i++) {
        double value = 0;
        gboolean taken = kf_typed_diameter(diameters[i].text, diameters[i].units, -1, &value);
        check(&diameters[i], taken, value);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/typed/numbers", test_numbers);
    g_test_add_func("/typed/diameters", test_diameters);
    return g_test_run();
}
