/* The Bézier pen: a click makes a corner, and a drag pulls out the levers of a smooth node. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

static const char *hint(KfEditor *editor) {
    return kf_draft_hint(editor, _("Click for a corner, drag for a smooth node"));
}

static void on_pointer(KfEditor *editor, const KfPointer *pointer) {
    KfDraft *draft = &editor->draft;
    kf_draft_pointer(editor, pointer);
    if (pointer->kind != KF_POINTER_DRAG || !draft->pressed)
        return;
    KfSketchPoint *node = kf_draft_point(draft, draft->points->len - 1);
    gboolean pulled = kf_vec2_distance(pointer->px, draft->pressed_px) > KF_EDITOR_SLOP;
    node->lever = pulled ? kf_vec2_sub(draft->cursor, node->at) : kf_vec2(0, 0);
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    for (guint i = 0; i < draft->points->len; i++) {
        const KfSketchPoint *node = kf_draft_point(draft, i);
        KfArc lever =
            kf_arc_line(kf_vec2_sub(node->at, node->lever), kf_vec2_add(node->at, node->lever));
        if (kf_vec2_equal(lever.a, lever.b))
            continue;
        kf_scene_add_arc(scene, lever, kf_marks_lever_pen(scene));
        kf_marks_add_point(scene, lever.a, KF_MARK_DOT, FALSE, FALSE);
        kf_marks_add_point(scene, lever.b, KF_MARK_DOT, FALSE, FALSE);
    }
    kf_draft_draw(editor, scene);
}

const KfTool kf_tool_pen = {
    .name = "pen",
    .label = N_("Bézier Pen"),
    .key = "p",
    .options = KF_TOOL_CLOSED | KF_TOOL_TYPING,
    .hint = hint,
    .pointer = on_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_pen,
};
