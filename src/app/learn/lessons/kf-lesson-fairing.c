/* Lesson: noise in measured points, and two ways to fair it out. */
#include "app/learn/kf-lesson-kit.h"
#include "methods/fair/kf-fair.h"
#include "methods/fair/kf-regression.h"

enum { NOISY, WINDOW, REGRESSION, SPLINE };
enum { NOISE, WINDOW_NUMBER, STIFFNESS };

#define WINDOWS 7
#define POINTS (KF_WINDOW_POINTS + 4 * (WINDOWS - 1))
#define SEED 11          /* the same scatter at every run, so that only the slider changes it */
#define COMB_SCALE 160   /* mm of tooth for a curvature of 1/mm */
#define LONGEST_TOOTH 22 /* mm */
#define CUBIC_STEPS 32

/* Points at even steps along @truth, each pushed off it by a normal deviate of @sigma. */
static KfPoints *measure(const KfContour *truth, double sigma) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);
    KfPoints *points = kf_points_new(NULL, POINTS, FALSE, FALSE);
    for (guint i = 0; i < POINTS; i++) {
        double size = sqrt(-2 * log(1 - g_rand_double(rand)));
        double deviate = size * cos(2 * G_PI * g_rand_double(rand));
        double t = kf_contour_at_length(truth, kf_contour_length(truth) * i / (POINTS - 1));
        points->at[i] = kf_vec3(kf_kit_beside(truth, t, sigma * deviate), 0);
    }
    return points;
}

static double mean_distance(const KfPoints *points, const KfContour *truth) {
    double sum = 0;
    for (guint i = 0; i < points->n; i++)
        sum += kf_contour_nearest(truth, kf_vec3_xy(points->at[i]), NULL);
    return sum / points->n;
}

static double largest_curvature(const KfContour *curve) {
    return fmax(kf_contour_curvature(curve, kf_kit_sharpest(curve, 1), FALSE),
                -kf_contour_curvature(curve, kf_kit_sharpest(curve, -1), FALSE));
}

static void draw_comb(KfBoard *board, const KfContour *curve) {
    KfVec2 tips[KF_SAMPLES + 1];
    for (int i = 0; i <= KF_SAMPLES; i++) {
        double t = (double)curve->n_spans * i / KF_SAMPLES;
        double tooth = -COMB_SCALE * kf_contour_curvature(curve, t, FALSE);
        tips[i] = kf_kit_beside(curve, t, CLAMP(tooth, -LONGEST_TOOTH, LONGEST_TOOTH));
        if (i % 2 == 0)
            kf_board_line(board, kf_contour_point(curve, t), tips[i],
                          kf_pen_thin(kf_color_alpha(board->theme->comb, 0.5F)));
    }
    kf_board_polyline(board, tips, KF_SAMPLES + 1, kf_pen_thin(board->theme->comb));
}

static void show_window(KfBoard *board, const KfPoints *measured, guint number) {
    const KfTheme *theme = board->theme;
    g_autoptr(GArray) windows = kf_regression_windows(measured);
    if (windows->len == 0)
        return;
    const KfRegressionWindow *window =
        &g_array_index(windows, KfRegressionWindow, MIN(number, windows->len) - 1);
    KfVec2 cubic[CUBIC_STEPS + 1], before[KF_WINDOW_POINTS], after[KF_WINDOW_POINTS];
    for (int i = 0; i <= CUBIC_STEPS; i++)
        cubic[i] = kf_vec3_xy(kf_regression_point(window, 2.0 * i / CUBIC_STEPS - 1));
    kf_board_polyline(board, cubic, CUBIC_STEPS + 1, kf_pen_bold(theme->arc_a));

    KfArc chord = kf_arc_line(cubic[0], cubic[CUBIC_STEPS]);
    KfVec2 axis = kf_arc_tangent(chord, 0);
    double moved = 0;
    for (guint i = 0; i < window->n; i++) {
        KfVec2 from = kf_vec3_xy(window->before[i]), to = kf_vec3_xy(window->after[i]);
        kf_board_mark(board, from, KF_MARK_RING, 2 * KF_DOT, theme->arc_b);
        before[i] = kf_vec2_unrotate(kf_vec2_sub(from, chord.a), axis);
        after[i] = kf_vec2_unrotate(kf_vec2_sub(to, chord.a), axis);
        moved = fmax(moved, kf_vec2_distance(from, to));
    }
    for (int i = 0; i <= CUBIC_STEPS; i++)
        cubic[i] = kf_vec2_unrotate(kf_vec2_sub(cubic[i], chord.a), axis);
    KfPlot *plot = kf_board_plot(board, _("Along the window (mm)"), _("Across (mm)"));
    kf_plot_add_line(plot, cubic, CUBIC_STEPS + 1, kf_pen_bold(theme->arc_a), _("Cubic"));
    kf_plot_add_marks(plot, before, window->n, KF_MARK_RING, KF_DOT + 4, theme->arc_b, _("Before"));
    kf_plot_add_marks(plot, after, window->n, KF_MARK_DOT, KF_DOT, theme->joint, _("After"));
    kf_board_read(board, _("Points that move"), "%u", window->n_moved);
    kf_board_read_length(board, _("Largest move"), moved);
}

static gboolean show_fairing(KfBoard *board, const KfLessonState *s, const KfPoints *measured,
                             const KfContour *truth, GError **error) {
    const KfTheme *theme = board->theme;
    KfFairOptions options = {s->step == REGRESSION ? KF_FAIR_REGRESSION : KF_FAIR_SPLINE,
                             s->value[STIFFNESS]};
    g_autoptr(KfFairing) raw = kf_fair(measured, &(KfFairOptions){KF_FAIR_NONE, 0}, NULL, error);
    g_autoptr(KfFairing) shown = raw == NULL        ? NULL
                                 : s->step == NOISY ? kf_fairing_ref(raw)
                                                    : kf_fair(measured, &options, NULL, error);
    if (shown == NULL)
        return FALSE;
    draw_comb(board, shown->contour);
    kf_board_curve(board, shown->contour, kf_pen_bold(theme->arc_a));
    KfPlot *plot = kf_board_plot(board, _("Length (mm)"), _("Curvature (1/mm)"));
    kf_kit_plot_curvature(plot, raw->contour, kf_pen_thin(theme->arc_b), _("Measured"));
    if (shown != raw)
        kf_kit_plot_curvature(plot, shown->contour, kf_pen_bold(theme->arc_a), _("Faired"));
    kf_kit_plot_curvature(plot, truth, kf_pen_dashed(theme->source), _("True"));
    kf_board_read_length(board, _("Mean error, measured"), mean_distance(measured, truth));
    if (shown != raw)
        kf_board_read_length(board, _("Mean error, faired"), mean_distance(shown->faired, truth));
    kf_board_read(board, _("Largest curvature"), "%.3f", largest_curvature(shown->contour));
    kf_board_read(board, _("True largest"), "%.3f", largest_curvature(truth));
    return TRUE;
}

static gboolean run(const KfLessonState *s, KfBoard *board, GError **error) {
    g_autoptr(KfContour) truth = kf_kit_spline(s->at, 4, 3, error);
    if (truth == NULL)
        return FALSE;
    kf_board_polyline(board, s->at, 4, kf_pen_thin(kf_color_alpha(board->theme->dim, 0.45F)));
    kf_board_curve(board, truth, kf_pen_dashed(board->theme->source));
    g_autoptr(KfPoints) measured = measure(truth, s->value[NOISE]);
    if (s->step == WINDOW)
        show_window(board, measured, (guint)s->value[WINDOW_NUMBER]);
    else if (!show_fairing(board, s, measured, truth, error))
        return FALSE;
    for (guint i = 0; i < measured->n; i++)
        kf_board_mark(board, kf_vec3_xy(measured->at[i]), KF_MARK_DOT, KF_DOT - 1,
                      board->theme->arc_b);
    return TRUE;
}

const KfLesson kf_lesson_fairing = {
    .name = "fairing",
    .title = N_("Fairing"),
    .stage = {{0, -2}, {110, 40}},
    .steps =
        {
            {N_("Noise and the comb"),
             N_("A probe puts each point a little off the true, dashed curve. A spline through the "
                "points may look fine, but its curvature comb, whose teeth grow with the bend, "
                "shows every wobble. Raise the noise and watch the comb."),
             "<i>κ</i> ≈ (<i>y</i><sub>−1</sub> − 2<i>y</i><sub>0</sub> + <i>y</i><sub>1</sub>) / "
             "<i>h</i>²\nΔ<i>κ</i> ∝ <i>σ</i> / <i>h</i>²"},
            {N_("The regression window"),
             N_("A cubic has four numbers to fit six points with, so it follows the shape and "
                "misses some of the noise. The points move onto it. Each next window keeps the "
                "last two points and takes four new ones. Slide the window along."),
             "<i>y</i> = <i>a</i> + <i>bx</i> + <i>cx</i>² + <i>dx</i>³\n"
             "∑ (<i>y<sub>i</sub></i> − <i>y</i>(<i>x<sub>i</sub></i>))² → min"},
            {N_("The comb after fairing"),
             N_("When every window has had its turn, the points lie closer to the truth and the "
                "comb is calmer. Some ripple stays, because a window sees only six points and "
                "meets the next with a slight kink."),
             "<i>σ</i>′ ≈ <i>σ</i> √(4 / 6)"},
            {N_("The smoothing spline"),
             N_("A smoothing spline weighs closeness against bending, over all points at once. "
                "Kerf picks the stiffness λ that best predicts each point from the others. Make it "
                "softer and the noise returns; make it stiffer and the shape is lost."),
             "∑ |<i>p<sub>i</sub></i> − <i>f</i>(<i>t<sub>i</sub></i>)|² + <i>λ</i> ∫ "
             "|<i>f</i>″|² → min"},
        },
    .handles = {{"", {0, 0}}, {"", {14, 34}}, {"", {58, 32}}, {"", {110, 0}}},
    .knobs = {{N_("Noise σ (mm)"), 0, 0.6, 0.15},
              {N_("Window"), 1, WINDOWS, 2, KF_KNOB_WHOLE, KF_STEP(WINDOW)},
              {N_("Stiffness (powers of ten)"), -4, 4, 0, KF_KNOB_LINEAR, KF_STEP(SPLINE)}},
    .run = run,
};
