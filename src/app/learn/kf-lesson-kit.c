#include "app/learn/kf-lesson-kit.h"

#define WHISKERS 150
#define LEAST_PER_PIECE 8 /* samples, so that the plot of each piece has its shape */
#define SHARPEST_STEPS 2000
#define UM 1000

KfContour *kf_kit_spline(const KfVec2 *points, guint n, int degree, GError **error) {
    g_autofree KfControl *controls = g_new(KfControl, n);
    for (guint i = 0; i < n; i++)
        controls[i] = kf_control(points[i]);
    g_autoptr(KfNurbs) nurbs = kf_nurbs_new(degree, controls, n, NULL, error);
    return nurbs != NULL ? kf_contour_new(&(KfSegment){.nurbs = nurbs}, 1, FALSE, error) : NULL;
}

KfContour *kf_kit_draw_spline(KfBoard *board, const KfVec2 *points, guint n, int degree,
                              GError **error) {
    kf_board_polyline(board, points, n, kf_pen_thin(kf_color_alpha(board->theme->dim, 0.45F)));
    KfContour *curve = kf_kit_spline(points, n, degree, error);
    if (curve != NULL)
        kf_board_curve(board, curve, kf_pen_bold(board->theme->source));
    return curve;
}

KfVec2 kf_kit_beside(const KfContour *curve, double t, double distance) {
    return kf_vec2_mad(kf_contour_point(curve, t),
                       kf_vec2_left(kf_contour_tangent(curve, t, FALSE)), distance);
}

KfPath *kf_kit_path(const KfArc *arcs, guint n) {
    g_autofree KfPiece *pieces = g_new0(KfPiece, n);
    for (guint i = 0; i < n; i++)
        pieces[i].arc = arcs[i];
    return kf_path_new(pieces, n, FALSE);
}

KfHausdorff kf_kit_furthest(KfContour *from, KfContour *to) {
    g_autoptr(KfSpanSet) from_spans = kf_span_set_new(&from, 1);
    g_autoptr(KfSpanSet) to_spans = kf_span_set_new(&to, 1);
    return kf_hausdorff(from_spans, to_spans, (KfHausdorff){0}, NULL);
}

double kf_kit_error(const KfPath *path, KfContour *curve) {
    g_autoptr(KfContour) fit = kf_path_to_contour(path, NULL);
    return fit == NULL ? INFINITY
                       : fmax(kf_kit_furthest(fit, curve).bound, kf_kit_furthest(curve, fit).bound);
}

void kf_kit_draw_pieces(KfBoard *board, const KfPath *path) {
    const KfTheme *theme = board->theme;
    for (guint i = 0; i < path->n; i++)
        kf_board_arc(board, path->pieces[i].arc,
                     kf_pen_bold(i % 2 == 0 ? theme->arc_a : theme->arc_b));
    for (guint i = 1; i < path->n; i++)
        kf_board_mark(board, path->pieces[i].arc.a, KF_MARK_DOT, KF_DOT - 2, theme->joint);
}

/* The distance of @p from @curve, positive on its left, and the parameter of the nearest point. */
static double signed_distance(const KfContour *curve, KfVec2 p, double *t) {
    double distance = kf_contour_nearest(curve, p, t);
    return copysign(distance, kf_vec2_cross(kf_contour_tangent(curve, *t, FALSE),
                                            kf_vec2_sub(p, kf_contour_point(curve, *t))));
}

void kf_kit_draw_whiskers(KfBoard *board, const KfPath *path, const KfContour *curve, double error,
                          double reach) {
    double factor = kf_round_down(CLAMP(reach / error, 1, 1 / KF_HAUSDORFF_SHARE));
    double spacing = kf_path_length(path) / WHISKERS;
    for (guint i = 0; i < path->n; i++) {
        KfArc arc = path->pieces[i].arc;
        double n = ceil(kf_arc_length(arc) / spacing);
        for (int j = 0; j < n; j++) {
            double t, distance = signed_distance(curve, kf_arc_point(arc, (j + 0.5) / n), &t);
            kf_board_line(board, kf_contour_point(curve, t),
                          kf_kit_beside(curve, t, factor * distance),
                          kf_pen_thin(kf_theme_error(board->theme, copysign(1, distance))));
        }
    }
    kf_board_label(board, kf_kit_beside(curve, curve->n_spans / 2.0, -1.5 * reach),
                   board->theme->dim, _("Error × %.0f"), factor);
}

void kf_kit_plot_error(KfPlot *plot, const KfPath *path, const KfContour *curve, double distance,
                       KfPen pen, const char *name) {
    guint each = MAX(KF_SAMPLES / path->n, LEAST_PER_PIECE);
    g_autofree KfVec2 *points = g_new(KfVec2, path->n * (each + 1));
    guint n = 0;
    for (guint i = 0; i < path->n; i++) {
        for (guint j = 0; j <= each; j++) {
            KfVec2 p = kf_arc_point(path->pieces[i].arc, (double)j / each);
            double t, error = signed_distance(curve, p, &t) - distance;
            points[n++] = kf_vec2(kf_contour_length_to(curve, t), UM * error);
        }
    }
    kf_plot_add_line(plot, points, n, pen, name);
}

KfPlot *kf_kit_error_plot(KfBoard *board, double tolerance) {
    KfPlot *plot = kf_board_plot(board, _("Length (mm)"), _("Error (µm)"));
    for (int side = -1; side <= 1 && tolerance > 0; side += 2)
        kf_plot_add_rule(plot, FALSE, side * UM * tolerance, kf_pen_dashed(board->theme->dim),
                         side > 0 ? _("Tolerance") : NULL);
    return plot;
}

void kf_kit_plot_curvature(KfPlot *plot, const KfContour *curve, KfPen pen, const char *name) {
    /* The ends of the spans are among the samples: there the curvature has its corners. */
    guint each = KF_SAMPLES / curve->n_spans + 1, n = each * curve->n_spans + 1;
    g_autofree KfVec2 *points = g_new(KfVec2, n);
    for (guint i = 0; i < n; i++) {
        double t = (double)i / each;
        points[i] = kf_vec2(kf_contour_length_to(curve, t), kf_contour_curvature(curve, t, FALSE));
    }
    kf_plot_add_line(plot, points, n, pen, name);
}

double kf_kit_sharpest(const KfContour *curve, double side) {
    guint each = SHARPEST_STEPS / curve->n_spans + 1;
    double best = 0, largest = -INFINITY;
    for (guint i = 0; i <= each * curve->n_spans; i++) {
        double curvature = side * kf_contour_curvature(curve, (double)i / each, FALSE);
        if (curvature > largest) {
            largest = curvature;
            best = (double)i / each;
        }
    }
    return best;
}
