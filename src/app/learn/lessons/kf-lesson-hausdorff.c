/* Lesson: the Hausdorff distance has two sides, and sampling misses its peak. */
#include "app/learn/kf-lesson-kit.h"

enum { NEAREST, ONE_SIDE, TWO_SIDES, SAMPLING };
enum { MIDDLE, SPIKE, END };
enum { POINT, SAMPLE_COUNT };

#define WIDTH 110      /* mm; of curve A */
#define SPIKE_FOOT 2.5 /* mm; half the width of B's spike */
#define B_HEIGHT 4     /* mm */
#define PLOT_STEPS 600

/* A straight run with one narrow spike, whose tip is at the handle. */
static KfContour *curve_b(const KfLessonState *s, GError **error) {
    KfVec2 tip = s->at[SPIKE];
    KfVec2 points[] = {{0, B_HEIGHT},
                       {tip.x - 2 * SPIKE_FOOT, B_HEIGHT},
                       {tip.x - SPIKE_FOOT, B_HEIGHT},
                       {tip.x, B_HEIGHT + (tip.y - B_HEIGHT) / 0.75},
                       {tip.x + SPIKE_FOOT, B_HEIGHT},
                       {tip.x + 2 * SPIKE_FOOT, B_HEIGHT},
                       s->at[END]};
    return kf_kit_spline(points, G_N_ELEMENTS(points), 2, error);
}

static void settle(KfLessonState *s, const KfLessonState *before) {
    s->at[MIDDLE] = kf_vec2(WIDTH / 2.0, CLAMP(s->at[MIDDLE].y, -WIDTH / 4.0, WIDTH / 4.0));
    s->at[SPIKE].x = CLAMP(s->at[SPIKE].x, 3 * SPIKE_FOOT, WIDTH - 3 * SPIKE_FOOT);
}

/* The gap from the point at a @share of the length of @from. */
static KfArc gap_at(const KfContour *from, const KfContour *to, double share) {
    double t;
    KfVec2 p = kf_contour_point(from, kf_contour_at_length(from, share * kf_contour_length(from)));
    kf_contour_nearest(to, p, &t);
    return kf_arc_line(p, kf_contour_point(to, t));
}

static void show_side(KfBoard *board, const KfContour *from, const KfContour *to, KfColor color,
                      const char *name) {
    KfVec2 points[PLOT_STEPS + 1];
    for (int i = 0; i <= PLOT_STEPS; i++)
        points[i] = kf_vec2((double)i / PLOT_STEPS,
                            kf_arc_length(gap_at(from, to, (double)i / PLOT_STEPS)));
    kf_plot_add_line(board->plot, points, PLOT_STEPS + 1, kf_pen_bold(color), name);
}

static double show_furthest(KfBoard *board, KfContour *from, KfContour *to, KfColor color) {
    KfHausdorff found = kf_kit_furthest(from, to);
    kf_board_circle(board, found.from, found.reached, kf_pen_dashed(color));
    kf_board_arrow(board, found.from, found.to, (KfPen){color, 2, FALSE});
    return found.bound;
}

static void show_point(KfBoard *board, const KfContour *a, const KfContour *b, double share) {
    KfColor color = board->theme->construction;
    KfArc gap = gap_at(a, b, share);
    kf_board_circle(board, gap.a, kf_arc_length(gap), kf_pen_dashed(color));
    kf_board_arrow(board, gap.a, gap.b, (KfPen){color, 2, FALSE});
    kf_board_mark(board, gap.a, KF_MARK_DOT, KF_DOT + 2, color);
    kf_plot_add_marks(board->plot, &(KfVec2){share, kf_arc_length(gap)}, 1, KF_MARK_DOT, KF_DOT + 2,
                      color, NULL);
    kf_board_read_length(board, _("From the point to B"), kf_arc_length(gap));
}

static void show_samples(KfBoard *board, KfContour *from, KfContour *to, guint n) {
    KfColor color = board->theme->construction;
    g_autofree KfVec2 *points = g_new(KfVec2, n);
    double sampled = 0, proven = show_furthest(board, from, to, board->theme->arc_b);
    for (guint i = 0; i < n; i++) {
        KfArc gap = gap_at(from, to, i / (n - 1.0));
        points[i] = kf_vec2(i / (n - 1.0), kf_arc_length(gap));
        sampled = fmax(sampled, points[i].y);
        kf_board_arc(board, gap, kf_pen_thin(color));
        kf_board_mark(board, gap.a, KF_MARK_DOT, KF_DOT, color);
    }
    kf_plot_add_marks(board->plot, points, n, KF_MARK_DOT, KF_DOT, color, _("Samples"));
    kf_plot_add_rule(board->plot, FALSE, proven, kf_pen_dashed(board->theme->dim),
                     _("Proven bound"));
    kf_board_read_length(board, _("Largest sample"), sampled);
    kf_board_read_length(board, _("Proven bound"), proven);
    kf_board_read(board, _("Missed by sampling"), "%.1f %%", 100 * (1 - sampled / proven));
}

static gboolean run(const KfLessonState *s, KfBoard *board, GError **error) {
    const KfTheme *theme = board->theme;
    KfSegment arc = kf_segment_arc(kf_arc_through(kf_vec2(0, 0), s->at[MIDDLE], kf_vec2(WIDTH, 0)));
    g_autoptr(KfContour) a = kf_contour_new(&arc, 1, FALSE, error);
    g_autoptr(KfContour) b = a != NULL ? curve_b(s, error) : NULL;
    if (b == NULL)
        return FALSE;
    kf_board_curve(board, a, kf_pen_bold(theme->arc_a));
    kf_board_curve(board, b, kf_pen_bold(theme->arc_b));
    kf_board_label(board, kf_arc_point(arc.arc, 1), theme->arc_a, "A");
    kf_board_label(board, kf_contour_point(b, 0), theme->arc_b, "B");
    kf_plot_set_range(kf_board_plot(board, _("Share of the length"), _("Distance (mm)")),
                      (KfBox){{0, 0}, {1, NAN}});
    if (s->step != SAMPLING)
        show_side(board, a, b, theme->arc_a, _("From A to B"));
    if (s->step >= TWO_SIDES)
        show_side(board, b, a, theme->arc_b, _("From B to A"));

    if (s->step == NEAREST) {
        show_point(board, a, b, s->value[POINT]);
    } else if (s->step == SAMPLING) {
        show_samples(board, b, a, (guint)s->value[SAMPLE_COUNT]);
    } else {
        double there = show_furthest(board, a, b, theme->arc_a);
        kf_board_read_length(board, _("From A to B"), there);
        if (s->step == TWO_SIDES) {
            double back = show_furthest(board, b, a, theme->arc_b);
            kf_board_read_length(board, _("From B to A"), back);
            kf_board_read_length(board, _("Hausdorff distance"), fmax(there, back));
        }
    }
    return TRUE;
}

const KfLesson kf_lesson_hausdorff = {
    .name = "hausdorff",
    .title = N_("Hausdorff Distance"),
    .stage = {{0, -10}, {WIDTH, 24}},
    .steps =
        {
            {N_("From a point to a curve"),
             N_("How far is a point of A from curve B? Blow up a circle around the point until it "
                "touches B: its radius is the distance. Slide the point along A, and the plot "
                "traces that distance."),
             "<i>d</i>(<i>a</i>, <i>B</i>) = min<sub><i>b</i> ∈ <i>B</i></sub> |<i>a</i> − "
             "<i>b</i>|"},
            {N_("One side"),
             N_("The point of A that is worst off gives the distance from A to B. Now drag B’s "
                "spike higher. The number hardly notices: every point of A still has some part of "
                "B close by, and nothing asks about the rest of B."),
             "<i>h</i>(<i>A</i>, <i>B</i>) = max<sub><i>a</i> ∈ <i>A</i></sub> <i>d</i>(<i>a</i>, "
             "<i>B</i>)"},
            {N_("Both sides"),
             N_("Measured from B, the spike is found at once. Pull B’s right end inwards, and it "
                "is the side from A that finds the missing stretch. Each side is blind to one kind "
                "of fault, so a tolerance must hold for the larger of the two."),
             "<i>H</i> = max(<i>h</i>(<i>A</i>, <i>B</i>), <i>h</i>(<i>B</i>, <i>A</i>))"},
            {N_("Sampling misses the peak"),
             N_("Samples can only underestimate, and adding more does not always help. Kerf "
                "encloses each whole stretch instead, and splits only those that could still hold "
                "something worse. What is left is a bound that no point exceeds."),
             "max<sub><i>i</i></sub> <i>d</i>(<i>b<sub>i</sub></i>, <i>A</i>) ≤ "
             "<i>h</i>(<i>B</i>, <i>A</i>)"},
        },
    .handles = {{"", {WIDTH / 2.0, -3}}, {"", {33, 20}}, {"", {WIDTH, B_HEIGHT}}},
    .knobs = {{N_("Point along A"), 0, 1, 0.68, KF_KNOB_LINEAR, KF_STEP(NEAREST)},
              {N_("Samples"), 3, 100, 11, KF_KNOB_WHOLE, KF_STEP(SAMPLING)}},
    .settle = settle,
    .run = run,
};
