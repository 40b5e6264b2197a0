/* A rectangle by two opposite corners. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    static const char *const steps[] = {
        N_("Click one corner of the rectangle"),
        N_("Click the opposite corner; Shift makes a square. Esc cancels")};
    return _(steps[editor->draft.points->len % G_N_ELEMENTS(steps)]);
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    kf_draft_draw(editor, scene);
    if (draft->points->len == 0)
        return;
    KfVec2 size = kf_vec2_sub(draft->cursor, kf_draft_point(draft, 0)->at);
    g_autofree char *width = kf_draft_length_text(editor, fabs(size.x));
    g_autofree char *prefix = g_strconcat(width, " × ", NULL);
    kf_draft_draw_length(editor, scene, prefix, fabs(size.y));
}

const KfTool kf_tool_rectangle = {
    .name = "rectangle",
    .label = N_("Rectangle"),
    .key = "r",
    .options = KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_rectangle,
    .n_points = 2,
    .angle_from = G_PI_4,
    .angle_step = G_PI_2,
};
