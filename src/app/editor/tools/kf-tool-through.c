/* A smooth curve through the clicked points. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    return kf_draft_hint(editor, _("Click the first point that the curve runs through"));
}

const KfTool kf_tool_through = {
    .name = "through",
    .label = N_("Curve Through Points"),
    .key = "t",
    .options = KF_TOOL_CLOSED | KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = kf_draft_draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_through,
};
