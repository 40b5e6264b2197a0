/* An arc by its two ends and a point between them. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    static const char *const steps[] = {N_("Click the start of the arc"),
                                        N_("Click the end of the arc. Esc cancels"),
                                        N_("Click a point that the arc runs through. Esc cancels")};
    return _(steps[editor->draft.points->len % G_N_ELEMENTS(steps)]);
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    if (draft->points->len == 1)
        kf_draft_draw_guide(editor, scene, 0);
    kf_draft_draw(editor, scene);
    if (draft->points->len == 2)
        kf_draft_draw_length(
            editor, scene, "R ",
            kf_arc_radius(kf_arc_through(kf_draft_point(draft, 0)->at, draft->cursor,
                                         kf_draft_point(draft, 1)->at)));
}

const KfTool kf_tool_arc = {
    .name = "arc",
    .label = N_("Arc"),
    .key = "a",
    .options = KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_arc,
    .n_points = 3,
};
