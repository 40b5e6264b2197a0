/* Lesson: a biarc, and the circle on which its joint slides. */
#include "app/learn/kf-lesson-kit.h"
#include "methods/fit/kf-biarc.h"

enum { TWO_ARCS, CIRCLE, SHAPES, GRAPH };
enum { START, END, START_TIP, END_TIP, JOINT };
enum { PLACE };

#define TIP_LENGTH 22 /* mm; of a tangent's arrow */
#define SHORTEST 1    /* mm; of the chord */
#define FLAT 1e4      /* mm; a larger radius counts as a line */
#define END_GAP 0.02  /* of u, that the joint keeps from each end */

static KfBiarc biarc_at(const KfLessonState *s, double u) {
    return kf_biarc_new(s->at[START], kf_vec2_unit(kf_vec2_sub(s->at[START_TIP], s->at[START])),
                        s->at[END], kf_vec2_unit(kf_vec2_sub(s->at[END_TIP], s->at[END])), u);
}

static KfArc joint_arc(const KfLessonState *s) {
    return kf_arc_through(s->at[START], biarc_at(s, 0.5).first.b, s->at[END]);
}

/* Arrows follow their ends and keep their length, and the joint keeps to its circle. */
static void settle(KfLessonState *s, const KfLessonState *before) {
    if (kf_vec2_distance(s->at[START], s->at[END]) < SHORTEST)
        *s = *before;
    for (int end = START; end <= END; end++) {
        KfVec2 arrow = kf_vec2_sub(s->at[START_TIP + end], before->at[end]);
        s->at[START_TIP + end] =
            kf_vec2_mad(s->at[end], kf_vec2_polar(kf_vec2_angle(arrow)), TIP_LENGTH);
    }
    if (!kf_vec2_equal(s->at[JOINT], before->at[JOINT]))
        s->value[PLACE] =
            fmin(fmax(kf_arc_nearest(joint_arc(s), s->at[JOINT]), END_GAP), 1 - END_GAP);
    s->at[JOINT] = biarc_at(s, s->value[PLACE]).first.b;
}

static void draw_family(KfBoard *board, const KfLessonState *s) {
    const KfTheme *theme = board->theme;
    KfArc locus = joint_arc(s);
    KfPen pen = kf_pen_dashed(theme->construction);
    if (kf_arc_radius(locus) < FLAT)
        kf_board_circle(board, kf_arc_centre(locus), kf_arc_radius(locus), pen);
    else
        kf_board_arc(board, locus, pen);
    for (int i = 1; i < 8 && s->step == CIRCLE; i++) {
        KfBiarc other = biarc_at(s, i / 8.0);
        kf_board_arc(board, other.first, kf_pen_thin(kf_color_alpha(theme->arc_a, 0.4F)));
        kf_board_arc(board, other.second, kf_pen_thin(kf_color_alpha(theme->arc_b, 0.4F)));
        kf_board_mark(board, other.first.b, KF_MARK_DOT, KF_DOT - 2, theme->construction);
    }
}

static void draw_radii(KfBoard *board, KfArc arc, KfColor color) {
    if (kf_arc_radius(arc) > FLAT)
        return;
    KfVec2 centre = kf_arc_centre(arc);
    kf_board_polyline(board, (KfVec2[]){arc.a, centre, arc.b}, 3, kf_pen_dashed(color));
    kf_board_mark(board, centre, KF_MARK_PLUS, 12, color);
}

static void plot_directions(KfBoard *board, KfBiarc biarc) {
    KfPlot *plot = kf_board_plot(board, _("Length (mm)"), _("Direction (°)"));
    KfVec2 chord = kf_vec2_sub(biarc.second.b, biarc.first.a);
    KfVec2 graph[3] = {{0, KF_DEGREES * kf_vec2_turn(chord, kf_arc_tangent(biarc.first, 0))}};
    for (int i = 0; i < 2; i++) {
        KfArc arc = i == 0 ? biarc.first : biarc.second;
        graph[i + 1] =
            kf_vec2_add(graph[i], kf_vec2(kf_arc_length(arc), KF_DEGREES * kf_arc_sweep(arc)));
        kf_plot_add_line(plot, graph + i, 2,
                         kf_pen_bold(i == 0 ? board->theme->arc_a : board->theme->arc_b),
                         i == 0 ? _("First arc") : _("Second arc"));
    }
    kf_plot_add_marks(plot, graph, 3, KF_MARK_DOT, KF_DOT, board->theme->joint, NULL);
    const char *names[] = {"α", "C", "β"};
    for (int i = 0; i < 3; i++)
        kf_plot_add_label(plot, graph[i], names[i], board->theme->text);
}

static gboolean run(const KfLessonState *s, KfBoard *board, GError **error) {
    const KfTheme *theme = board->theme;
    KfBiarc biarc = biarc_at(s, s->value[PLACE]);
    kf_board_line(board, s->at[START], s->at[END], kf_pen_thin(theme->dim));
    if (s->step >= CIRCLE)
        draw_family(board, s);
    if (s->step == TWO_ARCS || s->step == SHAPES) {
        draw_radii(board, biarc.first, theme->arc_a);
        draw_radii(board, biarc.second, theme->arc_b);
    }
    for (int end = START; end <= END; end++)
        kf_board_arrow(board, s->at[end], kf_vec2_lerp(s->at[end], s->at[START_TIP + end], 0.92),
                       kf_pen_thin(theme->text));
    kf_board_arc(board, biarc.first, kf_pen_bold(theme->arc_a));
    kf_board_arc(board, biarc.second, kf_pen_bold(theme->arc_b));

    kf_board_read(board, _("Shape"), "%s", biarc.first.bulge * biarc.second.bulge < 0 ? "S" : "C");
    kf_board_read_length(board, _("First radius"), kf_arc_radius(biarc.first));
    kf_board_read_length(board, _("Second radius"), kf_arc_radius(biarc.second));
    kf_board_read(board, _("Joint q"), "%.3f", kf_biarc_q(biarc));
    plot_directions(board, biarc);
    return TRUE;
}

const KfLesson kf_lesson_biarc = {
    .name = "biarc",
    .title = N_("A Biarc"),
    .stage = {{0, -14}, {120, 30}},
    .steps =
        {
            {N_("Two arcs, one tangent"),
             N_("A machine cuts lines and arcs. One arc can join two points and leave the first in "
                "a given direction, but then its arrival is fixed. Two arcs that share a tangent "
                "at their joint C can match both directions. Drag the ends and the arrows."),
             "<i>α</i> = ∠(<i>P</i>₁<i>P</i>₂, <i>T</i>₁)\n"
             "<i>β</i> = ∠(<i>P</i>₁<i>P</i>₂, <i>T</i>₂)"},
            {N_("The joint’s circle"),
             N_("The ends and their directions leave one freedom. Every possible joint lies on one "
                "circle through both ends, and each point of it gives another biarc. Drag C along "
                "the circle: one arc grows as the other shrinks."),
             "<i>γ</i> = (<i>α</i> − <i>β</i>) / 2\n"
             "|<i>P</i>₁<i>C</i>| = <i>L</i> sin <i>γu</i> / sin <i>γ</i>"},
            {N_("C and S shapes"),
             N_("When both arcs turn the same way the biarc is a C. Swing the second arrow up, or "
                "drag C far to the right: one arc flattens to a line and then bends the other way, "
                "and the biarc is an S. The formula does not change."),
             "<i>ω</i> = <i>γ</i> (1 − <i>u</i>)\n"
             "∠(<i>P</i>₁<i>P</i>₂, <i>T<sub>C</sub></i>) = 2<i>ω</i> − <i>α</i>"},
            {N_("Arcs become straight"),
             N_("An arc turns at a steady rate, so its direction plotted over length is a straight "
                "line whose slope is the curvature. A biarc is two such lines. Move the joint and "
                "watch the corner slide in the plot: the next lesson builds on this."),
             "<i>θ</i>(<i>s</i>) = <i>α</i> + <i>κs</i>\n"
             "<i>q</i> = |<i>P</i>₁<i>C</i>| cos <i>ω</i> / <i>L</i>"},
        },
    .handles = {{"P₁", {0, 0}}, {"P₂", {100, 0}}, {"T₁", {5, 21}}, {"T₂", {118, -12}}, {"C"}},
    .knobs = {{N_("Place of the joint, u"), END_GAP, 1 - END_GAP, 0.35}},
    .settle = settle,
    .run = run,
};
