/* Lesson: choosing a biarc's joint from the tangent graph. */
#include "app/learn/kf-lesson-kit.h"
#include "geometry/kf-error.h"
#include "methods/fit/kf-biarc.h"

enum { GRAPH, AREA, GUESS, SEARCH };
enum { TRIES };

#define WHISKER_REACH 7 /* mm; for the error of the first guess */
#define BALANCED 1      /* per cent; where the searches stop */

static void add_segment(KfPlot *plot, KfVec2 a, KfVec2 b, KfPen pen, const char *name) {
    kf_plot_add_line(plot, (KfVec2[]){{a.x, KF_DEGREES * a.y}, {b.x, KF_DEGREES * b.y}}, 2, pen,
                     name);
}

static void plot_graph(KfBoard *board, const KfConstruction *c, guint step) {
    const KfTheme *theme = board->theme;
    KfPlot *plot = kf_board_plot(board, _("Share of the length"), _("Direction (°)"));
    KfVec2 graph[KF_GRAPH_SAMPLES], first = {0, c->alpha}, last = {1, c->beta};
    for (int i = 0; i < KF_GRAPH_SAMPLES; i++)
        graph[i] = kf_vec2(c->graph[i].x, KF_DEGREES * c->graph[i].y);
    if (step >= AREA) {
        kf_plot_add_fill(plot, graph, KF_GRAPH_SAMPLES, kf_color_alpha(theme->construction, 0.2F),
                         _("Area"));
        kf_plot_add_rule(plot, TRUE, c->halving, kf_pen_dashed(theme->construction),
                         _("Halving line"));
    }
    add_segment(plot, first, last, kf_pen_thin(theme->dim), _("Base line"));
    kf_plot_add_line(plot, graph, KF_GRAPH_SAMPLES, kf_pen_bold(theme->source), _("Curve"));
    if (step < GUESS)
        return;
    KfVec2 from = {0, -c->beta}, to = {1, -c->alpha}, apex = kf_vec2_lerp(from, to, c->apex);
    add_segment(plot, from, to, kf_pen_dashed(theme->dim), _("Apex locus"));
    add_segment(plot, first, apex, kf_pen_bold(theme->arc_a), NULL);
    add_segment(plot, apex, last, kf_pen_bold(theme->arc_b), NULL);
    kf_plot_add_label(plot, kf_vec2(apex.x, KF_DEGREES * apex.y), "q₀", theme->text);
}

static void plot_search(KfPlot *plot, const KfJointSearch *search, guint tries, KfColor color,
                        const char *name) {
    KfVec2 points[KF_JOINT_STEPS];
    for (guint i = 0; i < search->n; i++) {
        KfJointStep step = search->steps[i];
        double share = fabs(step.above - step.below) / fmax(step.above, step.below);
        points[i] = kf_vec2(i + 1, fmax(100 * share, BALANCED / 100.0));
    }
    kf_plot_add_line(plot, points, search->n, kf_pen_thin(kf_color_alpha(color, 0.4F)), NULL);
    kf_plot_add_line(plot, points, MIN(tries, search->n), kf_pen_bold(color), name);
    kf_plot_add_marks(plot, points, MIN(tries, search->n), KF_MARK_DOT, KF_DOT, color, NULL);
}

/* The biarc of a search's step, or of its last. */
static KfBiarc biarc_after(const KfContour *curve, const KfJointSearch *search, guint tries) {
    return kf_biarc_new(kf_contour_point(curve, 0), kf_contour_tangent(curve, 0, FALSE),
                        kf_contour_point(curve, 1), kf_contour_tangent(curve, 1, TRUE),
                        search->steps[MIN(tries, search->n) - 1].u);
}

static void show_searches(KfBoard *board, const KfContour *curve, const KfConstruction *c,
                          guint tries) {
    const KfTheme *theme = board->theme;
    KfPlot *plot = kf_board_plot(board, _("Try"), _("Imbalance (%)"));
    kf_plot_set_log(plot, FALSE, TRUE);
    kf_plot_add_rule(plot, FALSE, BALANCED, kf_pen_dashed(theme->dim), _("Good enough"));
    plot_search(plot, &c->secant, tries, theme->accent, _("Secant steps from q₀"));
    plot_search(plot, &c->bisection, tries, theme->construction, _("Bisection"));
    KfVec2 rival = biarc_after(curve, &c->bisection, tries).first.b;
    kf_board_mark(board, rival, KF_MARK_DIAMOND, 2 * KF_DOT, theme->construction);
    kf_board_label(board, rival, theme->construction, "%s", _("Bisection"));
    kf_board_read(board, _("Best joint q*"), "%.3f", kf_biarc_q(c->best));
    kf_board_read(board, _("Tries: secant, bisection"), "%u, %u", c->secant.n, c->bisection.n);
}

static void show_biarc(KfBoard *board, const KfContour *curve, const KfConstruction *c,
                       guint tries) {
    KfBiarc biarc = biarc_after(curve, &c->secant, tries);
    KfJointStep first = c->secant.steps[0], now = c->secant.steps[MIN(tries, c->secant.n) - 1];
    g_autoptr(KfPath) path = kf_kit_path((KfArc[]){biarc.first, biarc.second}, 2);
    kf_kit_draw_whiskers(board, path, curve, fmax(first.above, first.below), WHISKER_REACH);
    kf_kit_draw_pieces(board, path);
    kf_board_label(board, biarc.first.b, board->theme->accent, "q = %.3f", now.q);
    kf_board_read_length(board, _("Curve above the arcs"), now.above);
    kf_board_read_length(board, _("Curve below the arcs"), now.below);
}

static gboolean run(const KfLessonState *s, KfBoard *board, GError **error) {
    g_autoptr(KfContour) curve = kf_kit_draw_spline(board, s->at, 4, 3, error);
    KfConstruction c;
    if (curve == NULL)
        return FALSE;
    if (!kf_biarc_construct(curve, 0, 1, &c) || c.secant.n == 0 || c.bisection.n == 0) {
        g_set_error_literal(error, KF_ERROR, KF_ERROR_UNSUPPORTED, _("No biarc fits this curve"));
        return FALSE;
    }
    guint tries = s->step == SEARCH ? (guint)s->value[TRIES] : 1;
    if (s->step >= GUESS)
        show_biarc(board, curve, &c, tries);
    if (s->step == SEARCH) {
        show_searches(board, curve, &c, tries);
        return TRUE;
    }
    plot_graph(board, &c, s->step);
    if (s->step == GRAPH) {
        kf_board_read(board, _("Start direction α"), "%.1f°", KF_DEGREES * c.alpha);
        kf_board_read(board, _("End direction β"), "%.1f°", KF_DEGREES * c.beta);
        kf_board_read_length(board, _("Length"), c.length);
        return TRUE;
    }
    kf_board_read(board, _("Halving line s"), "%.3f", c.halving);
    if (s->step == GUESS) {
        kf_board_read(board, _("First guess q₀"), "%.3f", kf_biarc_q(c.guess));
        return TRUE;
    }
    KfVec2 halfway = kf_contour_point(curve, kf_contour_at_length(curve, c.halving * c.length));
    kf_board_mark(board, halfway, KF_MARK_DOT, KF_DOT + 2, board->theme->construction);
    kf_board_label(board, halfway, board->theme->construction, "s = %.3f", c.halving);
    kf_board_read(board, _("Area"), "%.2f°", KF_DEGREES * fabs(c.area));
    return TRUE;
}

const KfLesson kf_lesson_graph = {
    .name = "tangent-graph",
    .title = N_("The Tangent Graph"),
    .stage = {{0, 0}, {110, 30}},
    .steps =
        {
            {N_("Direction over length"),
             N_("The tangent graph plots the curve’s direction, measured from its chord, over its "
                "length. A single arc would be the straight base line from α to β. Drag the "
                "control points: where the curve bends hardest, its graph is steepest."),
             "<i>θ</i>(0) = <i>α</i>,  <i>θ</i>(1) = <i>β</i>\n"
             "<i>κ</i> = d<i>θ</i> / d<i>s</i>"},
            {N_("Halve the area"),
             N_("The area between the graph and its base line measures how unlike one arc the "
                "curve is. The line that halves that area tells where the difference lies, and so "
                "where a second arc will help most."),
             "∫<sub>0</sub><sup><i>s</i></sup> Δ<i>θ</i> = ½ ∫<sub>0</sub><sup>1</sup> Δ<i>θ</i>"},
            {N_("The first guess"),
             N_("In this graph a biarc is a triangle on the base line, and its apex can only slide "
                "along the dashed locus. Take the triangle that has the same halving line as the "
                "curve. Its apex gives the joint q₀ before any distance has been measured."),
             "<i>s</i> &gt; ½:  <i>u</i> = 2<i>s</i>²\n"
             "<i>s</i> ≤ ½:  <i>u</i> = 1 − 2(1 − <i>s</i>)²"},
            {N_("Secant steps to q*"),
             N_("At the best joint q* the curve strays as far above the arcs as below them. Each "
                "try costs a measurement of both. Step through the tries: the secant method starts "
                "close and homes in, while bisection starts blind and only halves."),
             "<i>f</i> = <i>d</i><sub>↑</sub> − <i>d</i><sub>↓</sub>\n"
             "<i>u</i>″ = <i>u</i>′ − <i>f</i>′ (<i>u</i>′ − <i>u</i>) / (<i>f</i>′ − <i>f</i>)"},
        },
    .handles = {{"", {0, 0}}, {"", {16, 24}}, {"", {58, 30}}, {"", {110, 0}}},
    .knobs = {{N_("Tries"), 1, 12, 2, KF_KNOB_WHOLE, KF_STEP(SEARCH)}},
    .run = run,
};
