/* Straight lines from point to point. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    return kf_draft_hint(editor, _("Click the first corner; Shift keeps lines at round angles"));
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    guint n = draft->points->len;
    kf_draft_draw(editor, scene);
    if (n > 0)
        kf_draft_draw_length(editor, scene, "",
                             kf_vec2_distance(kf_draft_point(draft, n - 1)->at, draft->cursor));
}

const KfTool kf_tool_polyline = {
    .name = "polyline",
    .label = N_("Polyline"),
    .key = "l",
    .options = KF_TOOL_CLOSED | KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_polyline,
};
