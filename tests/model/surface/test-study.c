#include "methods/fair/kf-samples.h"
#include "methods/fair/kf-series.h"
#include "model/surface/kf-faired-table.h"
#include "model/surface/kf-relief.h"
#include "model/surface/kf-sections.h"

#define N_SECTIONS 5
#define N_POINTS 40

static const KfFairOptions spline = {KF_FAIR_SPLINE, 0};

/* A roof: part of a cylinder about the y axis. */
static KfDrawing *roof(double radius, double noise) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    KfDrawing *drawing = kf_drawing_new();
    for (int i = 0; i < N_SECTIONS; i++) {
        g_autoptr(KfPoints) flat = kf_sample_arc(radius, -10 * i, 1, 1, N_POINTS);
        for (guint k = 0; k < flat->n; k++)
            flat->at[k].y += noise * kf_sample_noise(rand);
        kf_sample_sections_add(drawing->sections, kf_section_stand_up(flat, KF_AXIS_Y));
        g_autofree char *layer = kf_section_layer(drawing->sections->pdata[i]);
        g_autoptr(KfContour) contour = kf_series_contour(flat, NULL, NULL);
        kf_drawing_add(drawing, contour, flat, kf_drawing_ensure_layer(drawing, layer));
    }
    g_assert_cmpint(kf_sections_axis(drawing->sections), ==, KF_AXIS_Y);
    return drawing;
}

static void test_fairing_helps(void) {
    g_autoptr(KfDrawing) drawing = roof(50, 0.05);
    g_autoptr(KfDrawing) master = roof(50, 0);
    g_autoptr(KfStudy) study = kf_study_compute(drawing, &spline, master, NULL, NULL);
    g_assert_cmpfloat(study->faired->deviation_mean, <, 0.75 * study->unfaired->deviation_mean);
    g_assert_cmpfloat(study->faired->max_curvature, <, 0.5 * study->unfaired->max_curvature);
}

static void test_relief(void) {
    g_autoptr(KfDrawing) drawing = roof(50, 0);
    g_autoptr(KfDrawing) master = roof(49.5, 0);
    g_autoptr(KfStudy) study = kf_study_compute(drawing, &(KfFairOptions){0}, master, NULL, NULL);
    g_assert_true(study->faired == study->unfaired);
    g_assert_cmpfloat_with_epsilon(study->faired->deviation_mean, 0.5, 1e-4);
    g_assert_cmpfloat_with_epsilon(study->faired->deviation_max, 0.5, 1e-4);
    g_autoptr(KfRelief) relief = kf_relief_new(study, NULL, NULL);
    const KfReliefSide *side = &relief->sides[KF_RELIEF_FAIRED];
    const KfMesh *mesh = side->skin->mesh;
    for (guint i = 0; i < N_SECTIONS; i++) {
        guint index = side->section_rows[i] * mesh->n_u + mesh->n_u / 2;
        g_assert_cmpfloat_with_epsilon(mesh->points[index].y, 10 * i, 1e-9);
        g_assert_cmpfloat_with_epsilon(side->points[index].deviation, 0.5, 1e-4);
        g_assert_cmpfloat_with_epsilon(side->points[index].curvature, 0.02, 1e-4);
    }
}

static void test_edits_reach_the_surface(void) {
    g_autoptr(KfDrawing) drawing = roof(50, 0);
    g_autoptr(KfContour) raised = kf_contour_transform(kf_drawing_shape(drawing, 0)->contour,
                                                       kf_affine_scale(1.1, 1.1), 1, NULL);
    kf_drawing_replace(drawing, 0, raised, NULL);
    g_autoptr(GArray) dropped = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_vals(dropped, (guint[]){3, 7}, 2);
    g_assert_true(kf_drawing_drop_points(drawing, 1, dropped, NULL));
    kf_drawing_remove(drawing, 2);

    g_autoptr(GPtrArray) sections = kf_drawing_dup_sections(drawing);
    const KfPoints *first = sections->pdata[0], *second = sections->pdata[1];
    g_assert_cmpuint(sections->len, ==, N_SECTIONS - 1);
    for (guint i = 0; i < first->n; i++)
        g_assert_cmpfloat_with_epsilon(hypot(first->at[i].x, first->at[i].z), 55, 1e-4);
    g_assert_cmpuint(second->n, ==, N_POINTS - 2);
    g_assert_cmpfloat(second->at[0].y, ==, 10);
    g_assert_cmpstr(((KfPoints *)sections->pdata[2])->name, ==, "4");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/fairing-helps", test_fairing_helps);
    g_test_add_func("/study/relief", test_relief);
    g_test_add_func("/study/edits-reach-the-surface", test_edits_reach_the_surface);
    return g_test_run();
}
