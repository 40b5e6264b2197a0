#include "methods/fit/kf-fit-check.h"

#include "geometry/kf-tolerance.h"

#define SAMPLES 24      /* to a piece, and as many again to each span it covers */
#define BACK_SAMPLES 4  /* to a piece, from result to source */
#define KINK 1e-7       /* rad */
#define LOOK_ASIDE 1e-2 /* of the tolerance: how far from a kink its corner is looked for */

static double slack_of(const KfContour *contour) {
    return 2 * KF_LENGTH_EPS + 2 * kf_noise(kf_box_magnitude(contour->box));
}

/* Asserts that the source keeps off the side @sign of the pieces. */
static double measure(const KfContour *contour, const KfPath *path, double sign) {
    double most = 0;
    for (guint i = 0; i < path->n; i++) {
        const KfPiece *piece = &path->pieces[i];
        guint n = SAMPLES * (1 + (guint)(piece->t1 - piece->t0));
        for (guint j = 0; j <= n; j++) {
            KfVec2 p = kf_contour_point(contour, piece->t0 + (piece->t1 - piece->t0) * j / n);
            most = MAX(most, kf_arc_distance(piece->arc, p));
            g_assert_cmpfloat(sign * kf_arc_side(piece->arc, p), <=, slack_of(contour));
        }
    }
    return most;
}

double kf_sampled_error(const KfContour *contour, const KfPath *path) {
    return measure(contour, path, 0);
}

double kf_kink_at(const KfPath *path, guint index) {
    KfArc before = path->pieces[(index + path->n - 1) % path->n].arc;
    return fabs(
        kf_vec2_turn(kf_arc_tangent(before, 1), kf_arc_tangent(path->pieces[index].arc, 0)));
}

/* Whether the source turns by more than a smooth joint may, within a hair of @t. */
static gboolean has_corner(const KfContour *contour, double t, double tolerance) {
    KfVec2 p = kf_contour_point(contour, t);
    for (int power = -40; power < 0; power++) {
        double step = ldexp(1, power);
        if (fabs(kf_vec2_turn(kf_contour_tangent(contour, t - step, TRUE),
                              kf_contour_tangent(contour, t + step, FALSE))) >
            0.4 * KF_SMOOTH_ANGLE)
            return TRUE;
        if (MIN(kf_vec2_distance(p, kf_contour_point(contour, t - step)),
                kf_vec2_distance(p, kf_contour_point(contour, t + step))) > LOOK_ASIDE * tolerance)
            break;
    }
    return FALSE;
}

static void check_joint(const KfContour *contour, const KfPath *path, guint index,
                        const KfFitOptions *options) {
    const KfPiece *before = &path->pieces[(index + path->n - 1) % path->n],
                  *after = &path->pieces[index];
    g_assert_true(kf_vec2_equal(before->arc.b, after->arc.a));
    g_assert_cmpfloat_with_epsilon(before->t1, after->t0 + (index == 0 ? contour->n_spans : 0),
                                   1e-9);
    double shortest = MIN(kf_arc_length(before->arc), kf_arc_length(after->arc));
    double kink = kf_kink_at(path, index);
    if (kink <= KINK + kf_noise(kf_box_magnitude(contour->box)) / shortest)
        return;
    /* A kink lies on the source, at a corner or at a slight kink of its own. */
    g_assert_cmpfloat(kf_vec2_distance(after->arc.a, kf_contour_point(contour, after->t0)), <=,
                      slack_of(contour));
    gboolean at_span_end = fabs(after->t0 - round(after->t0)) < 1e-9;
    gboolean inherited =
        at_span_end && (options->weld || kink <= KF_SMOOTH_ANGLE) &&
        fabs(kf_vec2_turn(kf_contour_tangent(contour, after->t0, TRUE),
                          kf_contour_tangent(contour, after->t0, FALSE))) > KINK / 2;
    g_assert_true(inherited || has_corner(contour, after->t0, options->tolerance));
}

KfFit *kf_checked_fit(const KfContour *contour, const KfFitOptions *options) {
    g_autoptr(GError) error = NULL;
    KfFit *fit = kf_fit(contour, options, NULL, &error);
    g_assert_no_error(error);
    const KfPath *path = fit->path;
    double limit = fit->error_bound + slack_of(contour);
    g_assert_cmpfloat(fit->error_bound, <=, options->tolerance);
    g_assert_cmpfloat(measure(contour, path,
                              options->side == KF_FIT_BOTH_SIDES ? 0
                              : options->side == KF_FIT_LEFT     ? 1
                                                                 : -1),
                      <=, limit);
    g_assert_cmpint(path->closed, ==, contour->closed);
    g_assert_cmpfloat_with_epsilon(path->pieces[path->n - 1].t1 - path->pieces[0].t0,
                                   contour->n_spans, 1e-9);
    for (guint i = 0; i < path->n; i++) {
        const KfPiece *piece = &path->pieces[i];
        for (int j = 0; j < BACK_SAMPLES; j++)
            g_assert_cmpfloat(
                kf_contour_nearest_in(contour, kf_arc_point(piece->arc, (j + 0.7) / BACK_SAMPLES),
                                      piece->t0, piece->t1, NULL),
                <=, limit);
        if (i > 0 || path->closed)
            check_joint(contour, path, i, options);
    }
    if (!path->closed) {
        g_assert_true(kf_vec2_equal(path->pieces[0].arc.a, contour->spans[0].arc.a));
        g_assert_true(kf_vec2_equal(path->pieces[path->n - 1].arc.b,
                                    contour->spans[contour->n_spans - 1].arc.b));
    }
    return fit;
}
