/* A B-spline by its control points. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    return kf_draft_hint(editor, _("Click the first control point"));
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    guint n = draft->points->len;
    for (guint i = 0; i + (draft->closing ? 0 : 1) < n; i++)
        kf_scene_add_arc(
            scene,
            kf_arc_line(kf_draft_point(draft, i)->at, kf_draft_point(draft, (i + 1) % n)->at),
            kf_marks_lever_pen(scene));
    if (n > 0 && !draft->closing) {
        kf_draft_draw_guide(editor, scene, n - 1);
        if (draft->closed && n > 1)
            kf_draft_draw_guide(editor, scene, 0);
    }
    kf_draft_draw(editor, scene);
}

const KfTool kf_tool_bspline = {
    .name = "bspline",
    .label = N_("B-spline by Control Points"),
    .key = "b",
    .options = KF_TOOL_DEGREE | KF_TOOL_CLOSED | KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_bspline,
};
