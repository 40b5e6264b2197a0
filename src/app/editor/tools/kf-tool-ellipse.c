/* An ellipse by its centre, the end of one axis, and the reach of the other. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    static const char *const steps[] = {
        N_("Click the centre of the ellipse"), N_("Click the end of one axis. Esc cancels"),
        N_("Click to set the other axis, or type its half length. Esc cancels")};
    return _(steps[editor->draft.points->len % G_N_ELEMENTS(steps)]);
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    if (draft->points->len == 0)
        return;
    KfVec2 centre = kf_draft_point(draft, 0)->at, reach = kf_vec2_sub(draft->cursor, centre);
    if (draft->points->len == 2) {
        KfVec2 across =
            kf_vec2_left(kf_vec2_unit(kf_vec2_sub(kf_draft_point(draft, 1)->at, centre)));
        reach = kf_vec2_scale(across, kf_vec2_dot(reach, across));
    }
    if (draft->hovering)
        kf_scene_add_arc(scene, kf_arc_line(kf_vec2_sub(centre, reach), kf_vec2_add(centre, reach)),
                         kf_marks_guide_pen(scene));
    kf_draft_draw(editor, scene);
    kf_draft_draw_length(editor, scene, "", kf_vec2_length(reach));
}

static KfVec2 at_length(KfEditor *editor, double length) {
    const KfDraft *draft = &editor->draft;
    if (draft->points->len < 2)
        return kf_draft_towards_cursor(editor, length);
    KfVec2 centre = kf_draft_point(draft, 0)->at;
    KfVec2 axis = kf_vec2_unit(kf_vec2_sub(kf_draft_point(draft, 1)->at, centre));
    return kf_vec2_mad(centre, kf_vec2_left(axis), length);
}

const KfTool kf_tool_ellipse = {
    .name = "ellipse",
    .label = N_("Ellipse"),
    .key = "e",
    .options = KF_TOOL_TYPING,
    .hint = hint,
    .pointer = kf_draft_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_ellipse,
    .at_length = at_length,
    .n_points = 3,
};
