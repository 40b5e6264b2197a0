/* A circle by its centre and a point on it. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    static const char *const steps[] = {
        N_("Click the centre of the circle"),
        N_("Click a point on the circle, or type its radius. Esc cancels")};
    return _(steps[editor->draft.points->len % G_N_ELEMENTS(steps)]);
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    kf_draft_draw_guide(editor, scene, 0);
    kf_draft_draw(editor, scene);
    if (draft->points->len == 1)
        kf_draft_draw_length(editor, scene, "R ",
                             kf_vec2_distance(kf_draft_point(draft, 0)->at, draft->cursor));
}

const KfTool kf_tool_circle = {
    .name = "circle",
    .label = N_("Circle"),
    .key = "c",
    .options = KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_circle,
    .n_points = 2,
};
