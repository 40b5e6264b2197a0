#include "app/learn/kf-slide.h"

#include "render/kf-grid.h"
#include "render/kf-ink.h"

#include <glib/gi18n.h>

#define FORMULA_FONT "DejaVu Serif, Serif" /* has the Greek letters and the operators */

/* In px. */
#define MARGIN 36
#define COLUMN 420 /* the width of the text */
#define PICTURE_HEIGHT 350
#define READINGS_HEIGHT 78
#define PICTURE_MARGIN 36
#define SCALE 1.25 /* of the picture's and the plot's text and strokes */

typedef struct {
    cairo_t *cr;
    KfVec2 at;
    double width;
} Column;

/* Takes @layout, paints it and moves below it and @gap. */
static void flow_layout(Column *column, PangoLayout *layout, KfColor color, double gap) {
    int height = 0;
    pango_layout_set_width(layout, (int)column->width * PANGO_SCALE);
    pango_layout_get_pixel_size(layout, NULL, &height);
    kf_ink_color(column->cr, color);
    cairo_move_to(column->cr, column->at.x, column->at.y);
    pango_cairo_show_layout(column->cr, layout);
    cairo_new_path(column->cr);
    column->at.y += height + gap;
    g_object_unref(layout);
}

static void flow(Column *column, const char *text, double size, gboolean bold, KfColor color,
                 double gap) {
    PangoLayout *layout = kf_ink_layout_new(column->cr, size, bold);
    pango_layout_set_text(layout, text, -1);
    flow_layout(column, layout, color, gap);
}

char *kf_formula_markup(const KfLessonStep *step) {
    return g_strdup_printf("<span face='" FORMULA_FONT "' line_height='1.3'>%s</span>",
                           step->formula);
}

static void flow_formula(Column *column, const KfLessonStep *step, const KfTheme *theme) {
    PangoLayout *layout = kf_ink_layout_new(column->cr, 21, FALSE);
    g_autofree char *markup = kf_formula_markup(step);
    pango_layout_set_markup(layout, markup, -1);
    flow_layout(column, layout, theme->construction, 24);
}

char *kf_knob_text(const KfLessonKnob *knob, double value) {
    const double steps = 200; /* that the digits tell apart along the slider */
    return kf_step_text(value, knob->scale == KF_KNOB_WHOLE ? 1
                               : knob->scale == KF_KNOB_LOGARITHMIC
                                   ? value / 10
                                   : (knob->max - knob->min) / steps);
}

static void paint_text(cairo_t *cr, const KfSlide *slide) {
    const KfLesson *lesson = slide->lesson;
    const KfLessonStep *step = &lesson->steps[slide->state.step];
    Column column = {cr, {MARGIN, MARGIN}, COLUMN};
    flow(&column, _(lesson->title), 19, TRUE, slide->theme->accent, 4);
    flow(&column, _(step->title), 31, TRUE, slide->theme->text, 18);
    flow(&column, _(step->text), 23, FALSE, slide->theme->text, 24);
    flow_formula(&column, step, slide->theme);
    for (guint i = 0; lesson->knobs[i].label != NULL; i++) {
        g_autofree char *value = kf_knob_text(&lesson->knobs[i], slide->state.value[i]);
        g_autofree char *line = g_strdup_printf("%s: %s", _(lesson->knobs[i].label), value);
        if (kf_lesson_in_step(lesson->knobs[i].steps, &slide->state))
            flow(&column, line, 19, FALSE, slide->theme->dim, 4);
    }
}

static void paint_picture(cairo_t *cr, const KfSlide *slide, const KfBoard *board, double width) {
    KfView view = kf_view_fit(kf_lesson_box(slide->lesson, &slide->state), width, PICTURE_HEIGHT,
                              PICTURE_MARGIN);
    g_autoptr(KfScene) scene = kf_scene_new(&view, slide->theme);
    kf_scene_set_text_scale(scene, SCALE);
    kf_scene_add_grid(scene, KF_UNIT_MM);
    kf_board_draw(board, scene);
    kf_scene_add_scale_bar(scene, KF_UNIT_MM);
    kf_scene_paint(scene, cr);
}

static void paint_readings(cairo_t *cr, const KfBoard *board, double width) {
    for (guint i = 0; i < board->n_readings; i++) {
        double each = width / board->n_readings;
        Column column = {cr, {i * each + 8, 12}, each - 12};
        flow(&column, board->readings[i].value, 23, TRUE, board->theme->text, 0);
        flow(&column, board->readings[i].label, 14, FALSE, board->theme->dim, 0);
    }
}

void kf_slide_paint(cairo_t *cr, double width, double height, gpointer data) {
    const KfSlide *slide = data;
    g_autoptr(KfBoard) board = kf_lesson_run(slide->lesson, &slide->state, slide->theme, SCALE);
    const double left = 2 * MARGIN + COLUMN, room = KF_SLIDE_WIDTH - left - MARGIN / 2.0;
    cairo_save(cr);
    cairo_scale(cr, width / KF_SLIDE_WIDTH, height / KF_SLIDE_HEIGHT);
    kf_ink_color(cr, slide->theme->background);
    cairo_paint(cr);
    paint_text(cr, slide);
    cairo_translate(cr, left, MARGIN / 2.0);
    paint_picture(cr, slide, board, room);
    cairo_translate(cr, 0, PICTURE_HEIGHT);
    paint_readings(cr, board, room);
    cairo_translate(cr, 0, READINGS_HEIGHT);
    if (board->plot != NULL)
        kf_plot_paint(board->plot, cr, room,
                      KF_SLIDE_HEIGHT - MARGIN - PICTURE_HEIGHT - READINGS_HEIGHT, slide->theme);
    cairo_restore(cr);
}
