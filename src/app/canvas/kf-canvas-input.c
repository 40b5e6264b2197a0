/* Mouse, touch and keys on the canvas. */
#include "app/canvas/kf-canvas-private.h"

#define WHEEL_ZOOM 1.25     /* for each click of the wheel */
#define TOUCHPAD_CLICK 24.0 /* px of smooth scrolling that count as one click */
#define KEY_ZOOM 1.5
#define KEY_PAN 48 /* px */
#define PAN_SLOP 3 /* px that a click may move before it pans */

/* GTK merges all the motion of one frame into an event, which here lies at @px. */
static KfVec2 *find_trail(gpointer controller, KfVec2 px, guint *n) {
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    KfVec2 last;
    *n = 0;
    if (event == NULL || gdk_event_get_event_type(event) != GDK_MOTION_NOTIFY ||
        !gdk_event_get_position(event, &last.x, &last.y))
        return NULL;
    guint length = 0;
    g_autofree GdkTimeCoord *history = gdk_event_get_history(event, &length);
    KfVec2 *trail = g_new(KfVec2, length);
    for (guint i = 0; i < length; i++) {
        KfVec2 place = {history[i].axes[GDK_AXIS_X], history[i].axes[GDK_AXIS_Y]};
        if ((history[i].flags & GDK_AXIS_FLAG_X) && (history[i].flags & GDK_AXIS_FLAG_Y))
            trail[(*n)++] = kf_vec2_add(px, kf_vec2_sub(place, last));
    }
    return trail;
}

static gboolean emit_with_trail(KfCanvas *self, KfPointerKind kind, gpointer controller,
                                const KfVec2 *trail, guint n_trail) {
    const KfCanvasInput *input = &self->input;
    KfPointer pointer = {.kind = kind,
                         .at = kf_view_to_world(&self->view, input->px),
                         .px = input->px,
                         .button = input->button,
                         .n_press = input->n_press,
                         .modifiers = controller != NULL
                                          ? gtk_event_controller_get_current_event_state(controller)
                                          : 0,
                         .trail = trail,
                         .n_trail = n_trail};
    gboolean taken = FALSE;
    g_signal_emit_by_name(self, "pointer", &pointer, &taken);
    return taken;
}

static gboolean emit(KfCanvas *self, KfPointerKind kind, gpointer controller) {
    return emit_with_trail(self, kind, controller, NULL, 0);
}

static void track(KfCanvas *self, KfVec2 px, gboolean inside) {
    self->input.px = px;
    self->input.inside = inside;
    kf_canvas_redraw(self, self->position);
}

static void on_motion(KfCanvas *self, double x, double y, gpointer controller) {
    /* GTK repeats the last motion after each frame that changed the layout. */
    if (self->input.button != 0 ||
        (self->input.inside && kf_vec2_equal(self->input.px, (KfVec2){x, y})))
        return;
    track(self, (KfVec2){x, y}, TRUE);
    emit(self, KF_POINTER_MOVE, controller);
}

void kf_canvas_repeat_motion(KfCanvas *self) {
    if (self->input.inside && self->input.button == 0)
        emit(self, KF_POINTER_MOVE, NULL);
}

static void on_leave(KfCanvas *self, gpointer controller) {
    track(self, self->input.px, FALSE);
    if (self->input.button == 0)
        emit(self, KF_POINTER_LEAVE, controller);
}

static void on_pressed(KfCanvas *self, int n_press) { self->input.n_press = n_press; }

static void on_drag_begin(KfCanvas *self, double x, double y, gpointer gesture) {
    KfCanvasInput *input = &self->input;
    guint button = gtk_gesture_single_get_current_button(gesture);
    if (button > GDK_BUTTON_SECONDARY)
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    track(self, (KfVec2){x, y}, TRUE);
    input->button = button;
    input->pressed = input->panned = input->px;
    input->panning = button == GDK_BUTTON_MIDDLE || !emit(self, KF_POINTER_PRESS, gesture);
}

static void on_drag_update(KfCanvas *self, double dx, double dy, gpointer gesture) {
    KfCanvasInput *input = &self->input;
    KfVec2 px = kf_vec2_add(input->pressed, (KfVec2){dx, dy});
    guint n_trail = 0;
    g_autofree KfVec2 *trail = find_trail(gesture, px, &n_trail);
    if (input->button == 0 || input->pinching || (kf_vec2_equal(px, input->px) && n_trail == 0))
        return;
    track(self, px, TRUE);
    if (!input->panning) {
        emit_with_trail(self, KF_POINTER_DRAG, gesture, trail, n_trail);
    } else if (hypot(dx, dy) > PAN_SLOP || !kf_vec2_equal(input->panned, input->pressed)) {
        kf_canvas_steer(self, kf_view_pan(&self->view, kf_vec2_sub(px, input->panned)));
        input->panned = px;
    }
}

static void on_drag_end(KfCanvas *self, double dx, double dy, gpointer gesture) {
    if (self->input.button != 0 && self->input.button != GDK_BUTTON_MIDDLE)
        emit(self, KF_POINTER_RELEASE, gesture);
    self->input.button = 0;
    self->input.inside &=
        kf_box_contains((KfBox){{0, 0}, {self->view.width, self->view.height}}, self->input.px);
}

static gboolean on_scroll(KfCanvas *self, double dx, double dy, gpointer controller) {
    const KfCanvasInput *input = &self->input;
    gboolean smooth = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE;
    double clicks = smooth ? dy / TOUCHPAD_CLICK : dy;
    KfView view = kf_view_pan(&self->view, (KfVec2){-dx * (smooth ? 1 : KEY_PAN), 0});
    KfVec2 about = input->inside ? input->px : (KfVec2){view.width / 2, view.height / 2};
    kf_canvas_steer(self, kf_view_zoom(&view, about, pow(WHEEL_ZOOM, -clicks)));
    return TRUE;
}

static void on_pinch_begin(KfCanvas *self, GdkEventSequence *sequence, GtkGesture *gesture) {
    self->input.pinching = TRUE;
    self->input.pinch = 1;
    gtk_gesture_get_bounding_box_center(gesture, &self->input.panned.x, &self->input.panned.y);
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_pinch(KfCanvas *self, double scale, GtkGesture *gesture) {
    KfCanvasInput *input = &self->input;
    KfVec2 centre = input->panned;
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    KfView view = kf_view_pan(&self->view, kf_vec2_sub(centre, input->panned));
    kf_canvas_steer(self, kf_view_zoom(&view, centre, scale / input->pinch));
    input->pinch = scale;
    input->panned = centre;
}

static void on_pinch_end(KfCanvas *self) { self->input.pinching = FALSE; }

static gboolean on_key(KfCanvas *self, guint key, guint code, GdkModifierType modifiers) {
    static const struct {
        guint key;
        KfVec2 pan;
        double zoom;
    } keys[] = {
        {GDK_KEY_Left, {KEY_PAN, 0}, 1},
        {GDK_KEY_Right, {-KEY_PAN, 0}, 1},
        {GDK_KEY_Up, {0, KEY_PAN}, 1},
        {GDK_KEY_Down, {0, -KEY_PAN}, 1},
        {GDK_KEY_plus, {0, 0}, KEY_ZOOM},
        {GDK_KEY_equal, {0, 0}, KEY_ZOOM},
        {GDK_KEY_KP_Add, {0, 0}, KEY_ZOOM},
        {GDK_KEY_minus, {0, 0}, 1 / KEY_ZOOM},
        {GDK_KEY_KP_Subtract, {0, 0}, 1 / KEY_ZOOM},
    };
    for (guint i = 0; i < G_N_ELEMENTS(keys) && !(modifiers & GDK_ALT_MASK); i++)
        if (keys[i].key == key) {
            kf_canvas_steer(self, kf_view_pan(&self->view, keys[i].pan));
            kf_canvas_zoom(self, keys[i].zoom);
            return TRUE;
        }
    return FALSE;
}

void kf_canvas_add_controllers(KfCanvas *self) {
    GtkGesture *drag = gtk_gesture_drag_new(), *click = gtk_gesture_click_new();
    GtkGesture *pinch = gtk_gesture_zoom_new();
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    g_signal_connect_swapped(pinch, "end", G_CALLBACK(on_pinch_end), self);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_scroll), self);
    /* The last one added hears an event first, so the click counts a press before the drag emits
     * it. */
    gpointer controllers[] = {drag, click, pinch, motion, keys, wheel};
    for (guint i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(GTK_WIDGET(self), controllers[i]);
}
