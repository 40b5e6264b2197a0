/* Selecting by click and rubber band, and dragging points and contours. */
#include "app/editor/kf-editor.h"
#include "app/editor/kf-marks.h"

#include <glib/gi18n.h>

typedef enum { IDLE, ON_POINT, ON_SHAPE, ON_NOTHING } Press;

typedef struct {
    Press press;
    gboolean moved;
    KfPointer down;
    KfVec2 now;
    KfPointRef point; /* what was pressed */
    KfSnap grip;      /* the place that follows the pointer, as it was */
    gboolean was_selected;
    gboolean snaps_to_own; /* the other points of its contour stay put */
    gboolean returned;     /* the grip is back where it was */
} Select;

static gboolean adds(const KfPointer *pointer) {
    return (pointer->modifiers & GDK_SHIFT_MASK) != 0;
}

static gboolean is_selected(guint shape, KfVec2 at, gpointer editor) {
    return kf_editor_has_shape(editor, shape);
}

/* Whether a point stays where it is through the drag, and so can be snapped to. */
static gboolean stays(guint shape, KfVec2 at, gpointer data) {
    KfEditor *editor = data;
    const Select *self = editor->tool_state;
    if (!kf_editor_has_shape(editor, shape))
        return TRUE;
    return self->press == ON_POINT && editor->origin->points->len == 1 &&
           !kf_vec2_equal(at, self->grip.at) && self->snaps_to_own;
}

static void press_point(KfEditor *editor, Select *self) {
    gboolean selected = kf_editor_has_point(editor, self->point);
    if (!selected && !adds(&self->down))
        g_array_set_size(editor->points, 0);
    self->was_selected = selected;
    kf_editor_set_point(editor, self->point, TRUE);
    const KfHandle *handle = kf_editor_handle(editor, self->point);
    self->grip = (KfSnap){handle->at, KF_SNAP_END};
    self->snaps_to_own =
        !kf_editor_handles(editor, self->point.shape)->is_oval && handle->kind != KF_HANDLE_BULGE;
    kf_editor_refresh(editor);
}

static void press_shape(KfEditor *editor, Select *self) {
    guint shape = self->point.shape;
    self->was_selected = kf_editor_has_shape(editor, shape);
    if (self->was_selected || adds(&self->down))
        kf_editor_set_shape(editor, shape, TRUE);
    else
        kf_editor_select(editor, &shape, 1);
    KfSnapOptions own = kf_editor_snap_options(editor, 0);
    own.grid = 0;
    own.filter = is_selected;
    own.data = editor;
    self->grip = kf_picker_snap(kf_editor_picker(editor), self->down.at, &own);
}

static void press(KfEditor *editor, Select *self, const KfPointer *pointer) {
    *self =
        (Select){ON_POINT, .down = *pointer, .point = kf_editor_pick_handle(editor, pointer->at)};
    if (self->point.shape != G_MAXUINT) {
        press_point(editor, self);
        return;
    }
    self->point.shape = kf_editor_pick_shape(editor, pointer->at);
    self->press = self->point.shape != G_MAXUINT ? ON_SHAPE : ON_NOTHING;
    if (self->press == ON_SHAPE)
        press_shape(editor, self);
}

/* Where the grip goes. One that is no point of its own moves by whole steps of the grid. */
static KfVec2 aim(KfEditor *editor, const Select *self, const KfPointer *pointer) {
    KfSnapOptions options = kf_editor_snap_options(editor, pointer->modifiers);
    options.filter = stays;
    options.data = editor;
    KfVec2 by = kf_vec2_sub(pointer->at, self->down.at);
    if (self->grip.kind == KF_SNAP_NONE) {
        options.ends = options.centres = FALSE;
        by = kf_picker_snap(kf_editor_picker(editor), by, &options).at;
        editor->snap = (KfSnap){kf_vec2_add(self->grip.at, by), KF_SNAP_NONE};
    } else {
        editor->snap =
            kf_picker_snap(kf_editor_picker(editor), kf_vec2_add(self->grip.at, by), &options);
    }
    if (pointer->modifiers & GDK_SHIFT_MASK)
        editor->snap =
            (KfSnap){kf_snap_angle(self->grip.at, editor->snap.at, 0, G_PI_4), KF_SNAP_NONE};
    return editor->snap.at;
}

static void drag(KfEditor *editor, Select *self, const KfPointer *pointer) {
    if (editor->origin == NULL)
        kf_editor_begin_drag(editor);
    const KfEdit *origin = editor->origin;
    KfVec2 to = aim(editor, self, pointer);
    KfAffine map = origin->points->len == 1 ? kf_affine_onto(to)
                                            : kf_affine_move(kf_vec2_sub(to, self->grip.at));
    self->returned = kf_vec2_equal(to, self->grip.at);
    g_autoptr(KfEdit) edit = kf_edit_new(origin->drawing, origin->shapes, origin->points);
    /* Where the contour would vanish, it keeps the last shape it had. */
    if (kf_edit_transform(edit, map, !(pointer->modifiers & GDK_ALT_MASK), NULL))
        kf_editor_commit(editor, edit, NULL);
}

static KfBox band_of(const Select *self) {
    return kf_box_add(kf_box_add(kf_box_empty(), self->down.at), self->now);
}

/* Selects the points of the selected shapes within @band. Returns FALSE if there are none. */
static gboolean band_points(KfEditor *editor, KfBox band) {
    const GArray *shapes = kf_editor_shapes(editor);
    gboolean any = FALSE;
    for (guint i = 0; i < shapes->len && kf_editor_offers_points(editor); i++) {
        guint shape = g_array_index(shapes, guint, i);
        const KfHandles *handles = kf_editor_handles(editor, shape);
        for (guint j = 0; j < handles->n; j++) {
            KfHandleKind kind = handles->at[j].kind;
            if (kind != KF_HANDLE_LEVER && kind != KF_HANDLE_BULGE &&
                kf_box_contains(band, handles->at[j].at)) {
                kf_editor_set_point(editor, (KfPointRef){shape, j}, TRUE);
                any = TRUE;
            }
        }
    }
    return any;
}

static void release_band(KfEditor *editor, const Select *self) {
    g_autoptr(GArray) inside = kf_picker_inside(kf_editor_picker(editor), band_of(self));
    if (!adds(&self->down))
        g_array_set_size(editor->points, 0);
    if (inside->len == 0 && band_points(editor, band_of(self)))
        return;
    if (!adds(&self->down))
        kf_editor_select(editor, (guint *)inside->data, inside->len);
    else if (inside->len > 0)
        kf_editor_add_shapes(editor, inside);
}

static void click(KfEditor *editor, const Select *self) {
    gboolean adding = adds(&self->down);
    if (self->press == ON_POINT) {
        if (!adding)
            g_array_set_size(editor->points, 0);
        kf_editor_set_point(editor, self->point, !(adding && self->was_selected));
    } else if (self->press == ON_NOTHING) {
        if (!adding)
            kf_editor_select(editor, NULL, 0);
    } else if (adding) {
        kf_editor_set_shape(editor, self->point.shape, !self->was_selected);
    } else if (self->down.n_press == 2) {
        g_autoptr(KfEdit) edit = kf_editor_begin(editor);
        g_autoptr(GError) error = NULL;
        kf_edit_insert_at(edit, self->point.shape, self->down.at, &error);
        kf_editor_commit(editor, edit, error);
    } else {
        kf_editor_select(editor, &self->point.shape, 1);
    }
}

static void release(KfEditor *editor, Select *self) {
    if (editor->origin != NULL)
        kf_editor_end_drag(editor, !self->returned);
    else if (self->moved)
        release_band(editor, self);
    else
        click(editor, self);
    self->press = IDLE;
    kf_editor_refresh(editor);
}

static void hover(KfEditor *editor, const KfPointer *pointer) {
    KfPointRef point = pointer->kind == KF_POINTER_MOVE ? kf_editor_pick_handle(editor, pointer->at)
                                                        : (KfPointRef){G_MAXUINT, 0};
    if (point.shape == editor->hover.shape &&
        (point.shape == G_MAXUINT || point.handle == editor->hover.handle))
        return;
    editor->hover = point;
    kf_canvas_redraw(editor->canvas, editor->handle_layer);
}

static void on_pointer(KfEditor *editor, const KfPointer *pointer) {
    Select *self = editor->tool_state;
    if (pointer->kind == KF_POINTER_PRESS) {
        press(editor, self, pointer);
    } else if (pointer->kind == KF_POINTER_MOVE || pointer->kind == KF_POINTER_LEAVE) {
        hover(editor, pointer);
    } else if (self->press != IDLE && pointer->kind == KF_POINTER_RELEASE) {
        release(editor, self);
    } else if (self->press != IDLE) {
        self->now = pointer->at;
        self->moved |= kf_vec2_distance(pointer->px, self->down.px) > KF_EDITOR_SLOP;
        if (self->moved && self->press != ON_NOTHING)
            drag(editor, self, pointer);
    }
}

static gboolean cancel(KfEditor *editor) {
    Select *self = editor->tool_state;
    gboolean busy = self->press != IDLE;
    self->press = IDLE;
    if (editor->origin != NULL)
        kf_editor_end_drag(editor, FALSE);
    return busy;
}

static void draw(KfEditor *editor, KfScene *scene) {
    const Select *self = editor->tool_state;
    if (self->press != ON_NOTHING || !self->moved)
        return;
    KfBox b = band_of(self);
    KfVec2 corners[] = {b.min, {b.max.x, b.min.y}, b.max, {b.min.x, b.max.y}, b.min};
    kf_scene_add_fill(scene, corners, 4, kf_color_alpha(kf_scene_get_theme(scene)->accent, 0.12F));
    kf_scene_add_polyline(scene, corners, 5, kf_marks_lever_pen(scene));
}

static const char *hint(KfEditor *editor) {
    const GArray *shapes = kf_editor_shapes(editor);
    if (editor->origin != NULL)
        return editor->points->len > 0
                   ? _("Shift keeps the direction, Ctrl does not snap, Alt makes a corner")
                   : _("Shift keeps the direction, Ctrl does not snap, Esc cancels");
    if (kf_document_get_drawing(editor->document)->shapes->len == 0)
        return _("Choose a tool on the left to draw");
    if (shapes->len != 1)
        return NULL;
    return kf_editor_shows_handles(editor, g_array_index(shapes, guint, 0))
               ? _("Drag a point or the curve; double-click the curve to add a point")
               : _("Drag the curve to move it, or zoom in to edit its points");
}

const KfTool kf_tool_select = {
    .name = "select",
    .label = N_("Select and Edit"),
    .key = "v",
    .state_size = sizeof(Select),
    .hint = hint,
    .pointer = on_pointer,
    .draw = draw,
    .cancel = cancel,
};
