/* A stroke that follows the pointer and is smoothed when the button is let go. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

#define LEAST_POINTS 3
#define CLOSING_REACH 14 /* px from its start within which a stroke ends closed */

static const char *hint(KfEditor *editor) {
    return editor->draft.pressed ? _("Let go to finish, at the start to close. Esc cancels")
                                 : _("Drag to draw; the stroke is smoothed when you let go");
}

static void extend(KfEditor *editor, KfVec2 px) {
    KfDraft *draft = &editor->draft;
    double away = kf_vec2_distance(px, draft->pressed_px);
    /* The stroke starts where it has left the point it snapped to. */
    if (draft->points->len == 1 && away <= CLOSING_REACH)
        return;
    draft->closing = draft->points->len > LEAST_POINTS && away <= CLOSING_REACH;
    KfSketchPoint point = {.at = kf_view_to_world(kf_canvas_get_view(editor->canvas), px)};
    if (!draft->closing)
        g_array_append_val(draft->points, point);
}

static void on_pointer(KfEditor *editor, const KfPointer *pointer) {
    KfDraft *draft = &editor->draft;
    if (!draft->pressed)
        kf_draft_aim(editor, pointer, NULL);
    if (pointer->kind == KF_POINTER_PRESS) {
        draft->pressed = TRUE;
        draft->pressed_px = pointer->px;
        editor->snap.kind = KF_SNAP_NONE;
        g_array_append_vals(draft->points, &(KfSketchPoint){.at = draft->cursor}, 1);
    } else if (pointer->kind == KF_POINTER_DRAG && draft->pressed) {
        for (guint i = 0; i < pointer->n_trail; i++)
            extend(editor, pointer->trail[i]);
        extend(editor, pointer->px);
    } else if (pointer->kind == KF_POINTER_RELEASE && draft->pressed) {
        kf_draft_aim(editor, pointer, NULL);
        if (editor->snap.kind == KF_SNAP_END && !draft->closing)
            kf_draft_point(draft, draft->points->len - 1)->at = draft->cursor;
        if (draft->points->len > 1)
            kf_draft_finish(editor);
        kf_draft_cancel(editor);
    }
}

static void draw(KfEditor *editor, KfScene *scene) {
    const KfDraft *draft = &editor->draft;
    guint n = draft->points->len;
    if (n == 0)
        return;
    g_autofree KfVec2 *points = g_new(KfVec2, n + 1);
    for (guint i = 0; i <= n; i++)
        points[i] = kf_draft_point(draft, i % n)->at;
    kf_scene_add_polyline(scene, points, draft->closing ? n + 1 : n, kf_marks_preview_pen(scene));
    kf_marks_add_point(scene, points[0], KF_MARK_SQUARE, FALSE, draft->closing);
}

const KfTool kf_tool_freehand = {
    .name = "freehand",
    .label = N_("Freehand"),
    .key = "f",
    .options = KF_TOOL_CLOSED,
    .hint = hint,
    .pointer = on_pointer,
    .draw = draw,
    .cancel = kf_draft_cancel,
    .build = kf_sketch_freehand,
};
