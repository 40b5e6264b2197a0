#include "model/inspect/kf-sample-profiles.h"

KfProfile *kf_sample_profile(KfContour *contour, const KfSettings *settings) {
    g_autoptr(KfDrawing) drawing = kf_drawing_new();
    g_autoptr(GError) error = NULL;
    kf_drawing_add(drawing, contour, NULL, kf_drawing_ensure_layer(drawing, "0"));
    kf_contour_unref(contour);
    KfProfile *profile = kf_profile_compute(drawing, settings, NULL, &error);
    g_assert_no_error(error);
    return profile;
}

KfContour *kf_sample_ellipse(double a, double b) {
    g_autoptr(KfNurbs) nurbs =
        kf_nurbs_new_ellipse(kf_vec2(0, 0), kf_vec2(a, 0), kf_vec2(0, b), 0, 2 * G_PI, NULL);
    return kf_contour_new_nurbs(nurbs, NULL);
}

KfContour *kf_sample_square(double side) {
    KfSegment sides[4];
    KfVec2 corner = {side / 2, side / 2};
    for (int i = 0; i < 4; i++) {
        sides[i] = kf_segment_arc(kf_arc_line(corner, kf_vec2_left(corner)));
        corner = kf_vec2_left(corner);
    }
    return kf_contour_new(sides, 4, TRUE, NULL);
}
