/* Lesson: an offset grows cusps and loops, and the distance test removes them. */
#include "app/learn/kf-lesson-kit.h"
#include "methods/fit/kf-fit.h"
#include "methods/offset/kf-offset.h"

enum { CUSPS, RAW, CROSSINGS, TEST, RESULT };
enum { DISTANCE };

#define CONTROLS 7
#define TOLERANCE 0.01 /* mm; of the arcs that are offset */
#define NORMALS 60

static gboolean runs_backwards(const KfContour *curve, double t, double distance) {
    return distance * kf_contour_curvature(curve, t, FALSE) > 1;
}

/* Draws the true offset, red where it runs backwards, and returns the number of its cusps. */
static guint draw_true_offset(KfBoard *board, const KfContour *curve, double distance) {
    const KfTheme *theme = board->theme;
    for (int i = 0; i <= NORMALS; i++) {
        double t = (double)curve->n_spans * i / NORMALS;
        kf_board_line(board, kf_contour_point(curve, t), kf_kit_beside(curve, t, distance),
                      kf_pen_thin(kf_color_alpha(theme->raw, 0.45F)));
    }
    KfVec2 points[2 * KF_SAMPLES + 1];
    guint first = 0, cusps = 0, last = G_N_ELEMENTS(points) - 1;
    gboolean backwards = runs_backwards(curve, 0, distance);
    for (guint i = 0; i <= last; i++) {
        double t = (double)curve->n_spans * i / last;
        gboolean turns = runs_backwards(curve, t, distance) != backwards;
        points[i] = kf_kit_beside(curve, t, distance);
        if (turns || i == last)
            kf_board_polyline(board, points + first, i - first + 1,
                              kf_pen_bold(backwards ? theme->loop : theme->arc_a));
        if (turns) {
            kf_board_mark(board, points[i], KF_MARK_DOT, KF_DOT, theme->loop);
            backwards = !backwards;
            first = i;
            cusps++;
        }
    }
    return cusps;
}

static void show_cusps(KfBoard *board, const KfContour *curve, double distance) {
    const KfTheme *theme = board->theme;
    double t = kf_kit_sharpest(curve, 1), curvature = kf_contour_curvature(curve, t, FALSE);
    guint cusps = draw_true_offset(board, curve, distance);
    if (curvature * kf_contour_length(curve) > 1)
        kf_board_circle(board, kf_kit_beside(curve, t, 1 / curvature), 1 / curvature,
                        kf_pen_dashed(theme->construction));
    KfPlot *plot = kf_board_plot(board, _("Length (mm)"), _("Curvature (1/mm)"));
    kf_kit_plot_curvature(plot, curve, kf_pen_bold(theme->source), _("Curve"));
    kf_plot_add_rule(plot, FALSE, 1 / distance, kf_pen_dashed(theme->loop), "1 / d");
    kf_board_read_length(board, _("Smallest radius on this side"),
                         curvature > 0 ? 1 / curvature : INFINITY);
    kf_board_read(board, _("Cusps"), "%u", cusps);
}

static void plot_clearance(KfBoard *board, const KfOffset *offset, const KfContour *curve,
                           double distance) {
    KfPlot *plot = kf_board_plot(board, _("Length of the raw offset (mm)"), _("Distance (mm)"));
    kf_plot_set_range(plot, (KfBox){{NAN, NAN}, {NAN, 1.02 * distance}});
    kf_plot_add_rule(plot, FALSE, distance, kf_pen_dashed(board->theme->arc_a), "d");
    g_autoptr(KfContour) raw =
        offset->raw->len > 0 ? kf_path_to_contour(g_ptr_array_index(offset->raw, 0), NULL) : NULL;
    if (raw == NULL)
        return;
    KfVec2 points[KF_SAMPLES + 1];
    for (int i = 0; i <= KF_SAMPLES; i++) {
        double length = kf_contour_length(raw) * i / KF_SAMPLES;
        KfVec2 p = kf_contour_point(raw, kf_contour_at_length(raw, length));
        points[i] = kf_vec2(length, kf_contour_nearest(curve, p, NULL));
    }
    kf_plot_add_line(plot, points, KF_SAMPLES + 1, kf_pen_bold(board->theme->source),
                     _("From the raw offset to the curve"));
}

/* Draws the loops, each with the cutter where it gouges most. Returns the least clearance. */
static double draw_loops(KfBoard *board, const KfOffset *offset, double distance) {
    KfColor color = board->theme->loop;
    double least = distance;
    for (guint i = 0; i < offset->loops->len; i++) {
        const KfRemovedLoop *loop = &g_array_index(offset->loops, KfRemovedLoop, i);
        kf_board_path(board, loop->path, kf_pen_bold(color));
        kf_board_circle(board, loop->closest, distance, kf_pen_dashed(color));
        kf_board_mark(board, loop->closest, KF_MARK_DOT, KF_DOT, color);
        least = fmin(least, loop->clearance);
    }
    return least;
}

static void show_trimming(KfBoard *board, const KfOffset *offset, guint step, double distance) {
    const KfTheme *theme = board->theme;
    guint n_raw = 0;
    double length = 0;
    for (guint i = 0; i < offset->raw->len; i++) {
        const KfPath *raw = g_ptr_array_index(offset->raw, i);
        n_raw += raw->n;
        length += kf_path_length(raw);
        if (step == RAW)
            kf_kit_draw_pieces(board, raw);
        else
            kf_board_path(board, raw,
                          step == CROSSINGS ? kf_pen_bold(theme->raw) : kf_pen_thin(theme->raw));
    }
    for (guint i = 0; i < offset->paths->len && step >= TEST; i++)
        kf_board_path(board, g_array_index(offset->paths, KfOffsetPath, i).path,
                      kf_pen_bold(theme->arc_a));
    for (guint i = 0; i < offset->crossings->len && step >= CROSSINGS; i++) {
        KfVec2 crossing = g_array_index(offset->crossings, KfVec2, i);
        kf_board_mark(board, crossing, KF_MARK_DIAMOND, 2 * KF_DOT, theme->construction);
        if (step == RESULT)
            kf_board_circle(board, crossing, distance, kf_pen_dashed(theme->construction));
    }
    kf_board_read(board, _("Raw pieces"), "%u", n_raw);
    if (step <= CROSSINGS)
        kf_board_read_length(board, _("Raw length"), length);
    if (step >= CROSSINGS)
        kf_board_read(board, _("Crossings"), "%u", offset->crossings->len);
    if (step >= TEST)
        kf_board_read(board, _("Loops removed"), "%u", offset->loops->len);
    if (step == TEST)
        kf_board_read_length(board, _("Closest approach"), draw_loops(board, offset, distance));
    if (step == RESULT)
        kf_board_read_length(board, _("Proven bound"), offset->error_bound);
}

static gboolean run(const KfLessonState *s, KfBoard *board, GError **error) {
    double distance = s->value[DISTANCE];
    g_autoptr(KfContour) curve = kf_kit_draw_spline(board, s->at, CONTROLS, 3, error);
    if (curve == NULL)
        return FALSE;
    if (s->step == CUSPS) {
        show_cusps(board, curve, distance);
        return TRUE;
    }
    KfFitOptions arcs = {.tolerance = TOLERANCE, .method = KF_FIT_TANGENT};
    KfOffsetOptions leftwards = {.distance = -distance, .passes = 1};
    g_autoptr(KfFit) fit = kf_fit(curve, &arcs, NULL, error);
    g_autoptr(KfOffset) offset =
        fit != NULL ? kf_offset_paths(&fit->path, 1, &leftwards, NULL, error) : NULL;
    if (offset == NULL)
        return FALSE;
    show_trimming(board, offset, s->step, distance);
    plot_clearance(board, offset, curve, distance);
    return TRUE;
}

const KfLesson kf_lesson_offset = {
    .name = "offset",
    .title = N_("Offsets and Loops"),
    .stage = {{0, -12}, {130, 38}},
    .steps =
        {
            {N_("Cusps"),
             N_("The centre of a cutter runs at its radius d from the part: move each point along "
                "its normal. In a hollow the normals converge. Once d passes the radius of the "
                "dashed circle, the offset has two cusps and runs backwards between them. Slide d "
                "down and up to see them appear."),
             "<i>o</i> = <i>r</i> + <i>d n</i>\n<i>o</i>′ = (1 − <i>dκ</i>) <i>r</i>′"},
            {N_("The raw offset"),
             N_("Kerf fits arcs first, because the offset of an arc is exact: the same centre, "
                "another radius. An arc tighter than d comes out reversed. The plot shows that "
                "this raw offset does not keep its distance everywhere."),
             "<i>R</i> → <i>R</i> − <i>d</i>"},
            {N_("Cut at the crossings"),
             N_("Where the raw offset crosses itself, the cutter touches the curve in two places "
                "at once. Only there can a good stretch turn into a bad one, so Kerf cuts the "
                "offset into slices at every crossing."),
             "<i>o</i>(<i>s</i>) = <i>o</i>(<i>t</i>),  <i>s</i> ≠ <i>t</i>"},
            {N_("The distance test"),
             N_("A slice is kept only if no point of it comes closer to the curve than d. The red "
                "loop fails: a cutter on it, drawn dashed, would gouge the part. Drag the control "
                "points to make a second hollow, or a narrow neck."),
             "min<sub><i>t</i></sub> dist(<i>o</i>(<i>t</i>), <i>r</i>) ≥ <i>d</i>"},
            {N_("The result"),
             N_("The kept slices are stitched together, with a corner where the cutter can go no "
                "deeper. A distance to a curve changes by no more than the curve moves, so arcs "
                "within ε of the curve give a path within ε of the distance d."),
             "|dist(<i>o</i>, <i>r</i>) − <i>d</i>| ≤ <i>ε</i>"},
        },
    .handles = {{"", {0, 8}},
                {"", {24, 20}},
                {"", {48, 16}},
                {"", {64, -14}},
                {"", {82, 16}},
                {"", {106, 18}},
                {"", {130, 4}}},
    .knobs = {{N_("Distance d (mm)"), 2, 30, 18}},
    .run = run,
};
