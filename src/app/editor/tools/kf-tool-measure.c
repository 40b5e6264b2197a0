/* The distance between two points. It changes nothing. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

#define ARROW_SIZE 9 /* px */

static char *describe(KfEditor *editor, KfArc line) {
    KfVec2 step = kf_vec2_sub(line.b, line.a);
    g_autofree char *length = kf_draft_length_text(editor, kf_vec2_length(step));
    g_autofree char *dx = kf_draft_length_text(editor, step.x);
    g_autofree char *dy = kf_draft_length_text(editor, step.y);
    return g_strdup_printf("%s   Δx %s   Δy %s   %.2f°", length, dx, dy,
                           kf_vec2_angle(step) * 180 / G_PI);
}

/* The result is also the hint, where a screen reader finds it. */
typedef struct {
    char result[160];
} Measure;

static const char *hint(KfEditor *editor) {
    const KfDraft *draft = &editor->draft;
    Measure *self = editor->tool_state;
    if (draft->points->len < 2)
        return draft->points->len == 0 ? _("Click the point to measure from")
                                       : _("Click the point to measure to. Esc cancels");
    g_autofree char *text =
        describe(editor, kf_arc_line(kf_draft_point(draft, 0)->at, kf_draft_point(draft, 1)->at));
    g_strlcpy(self->result, text, sizeof self->result);
    return self->result;
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    guint n = draft->points->len;
    if (n == 0)
        return;
    KfColor color = kf_scene_get_theme(scene)->construction;
    KfArc line = kf_arc_line(kf_draft_point(draft, 0)->at,
                             n > 1 ? kf_draft_point(draft, 1)->at : draft->cursor);
    KfVec2 step = kf_vec2_sub(line.b, line.a);
    if (kf_vec2_equal(line.a, line.b) || (n == 1 && !draft->hovering)) {
        kf_scene_add_mark(scene, line.a, KF_MARK_DOT, 6, color);
        return;
    }
    kf_scene_add_polyline(scene, (KfVec2[]){line.a, {line.b.x, line.a.y}, line.b}, 3,
                          kf_marks_guide_pen(scene));
    kf_scene_add_arc(scene, line, (KfPen){color, 1.5F, FALSE});
    kf_scene_add_arrow(scene, line.b, kf_vec2_unit(step), ARROW_SIZE, color);
    kf_scene_add_arrow(scene, line.a, kf_vec2_unit(kf_vec2_scale(step, -1)), ARROW_SIZE, color);
    g_autofree char *length = kf_draft_length_text(editor, kf_vec2_length(step));
    kf_scene_add_label(scene, kf_arc_point(line, 0.5), length, color);
}

const KfTool kf_tool_measure = {
    .name = "measure",
    .label = N_("Measure"),
    .key = "m",
    .options = KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .state_size = sizeof(Measure),
    .n_points = 2,
};
