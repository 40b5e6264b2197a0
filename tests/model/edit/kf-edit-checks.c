#include "model/edit/kf-edit-checks.h"

#define SAMPLES 7 /* on each span */

static double reach(const KfContour *from, const KfContour *to) {
    double most = 0;
    for (guint i = 0; i <= from->n_spans * SAMPLES; i++) {
        double distance = kf_contour_nearest(to, kf_contour_point(from, (double)i / SAMPLES), NULL);
        most = MAX(most, distance);
    }
    return most;
}

double kf_test_apart(const KfContour *a, const KfContour *b) {
    g_assert_nonnull(a);
    g_assert_nonnull(b);
    return fmax(reach(a, b), reach(b, a));
}

KfContour *kf_test_sketch(KfSketchFunc func, const KfVec2 *points, guint n, gboolean closed) {
    g_autofree KfSketchPoint *at = g_new0(KfSketchPoint, n);
    for (guint i = 0; i < n; i++)
        at[i].at = points[i];
    return func(&(KfSketch){at, n, closed, 3, 0.5}, NULL);
}

guint kf_test_count_handles(const KfContour *contour, KfHandleKind kind) {
    g_autoptr(KfHandles) handles = kf_handles_new(contour);
    guint count = 0;
    for (guint i = 0; i < handles->n; i++)
        count += handles->at[i].kind == kind;
    return count;
}

guint kf_test_handle_at(const KfHandles *handles, KfVec2 p) {
    for (guint i = 0; i < handles->n; i++)
        if (kf_vec2_distance(handles->at[i].at, p) < 1e-6)
            return i;
    g_assert_not_reached();
}
