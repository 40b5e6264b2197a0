#include "methods/fair/kf-samples.h"

double kf_sample_noise(GRand *rand) {
    double radius = sqrt(-2 * log(1 - g_rand_double(rand)));
    return radius * cos(2 * G_PI * g_rand_double(rand));
}

KfPoints *kf_sample_arc(double radius, double z, double start, double sweep, guint n) {
    KfPoints *points = kf_points_new(NULL, n, fabs(sweep) >= 2 * G_PI, TRUE);
    for (guint i = 0; i < n; i++) {
        KfVec2 way = kf_vec2_polar(start + sweep * i / (points->closed ? n : n - 1));
        points->at[i] = kf_vec3(kf_vec2_scale(way, radius), z);
    }
    return points;
}

GPtrArray *kf_sample_sections_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)kf_points_unref);
}

void kf_sample_sections_add(GPtrArray *sections, KfPoints *section) {
    section->name = g_strdup_printf("%u", sections->len + 1);
    g_ptr_array_add(sections, section);
}
