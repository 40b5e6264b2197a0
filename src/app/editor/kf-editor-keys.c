/* The editor's keys. None is an application accelerator, because those come before a text entry. */
#include "app/editor/kf-editor.h"

#define FINE_NUDGE 0.1 /* of a grid step */

static const struct {
    const char *keys, *action;
} shortcuts[] = {
    {"<Control>c", "copy"},
    {"<Control>x", "cut"},
    {"<Control>v", "paste"},
    {"<Control>d", "duplicate"},
    {"<Control>a", "select-all"},
    {"Delete|KP_Delete|BackSpace", "delete"},
    {"Insert|i", "insert-point"},
    {"<Shift>s", "smooth-node"},
    {"<Shift>c", "corner-node"},
    {"<Shift>b", "split"},
    {"<Shift>j", "join-contours"},
    {"<Shift>r", "reverse"},
    {"<Shift>o", "open-contour"},
    {"<Shift>l", "close-contour"},
    {"<Shift>h", "mirror::horizontal"},
    {"<Shift>v", "mirror::vertical"},
    {"bracketright", "step-contour(1)"},
    {"bracketleft", "step-contour(-1)"},
    {"period", "step-point(1)"},
    {"comma", "step-point(-1)"},
    {"g", "snap-grid"},
    {"<Control>question", "shortcuts"},
};

static gboolean on_shortcut(GtkWidget *window, GVariant *detailed, gpointer editor) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(g_variant_get_string(detailed, NULL), &name, &target, NULL);
    gboolean anywhere = g_str_equal(name, "shortcuts");
    gboolean typing = GTK_IS_EDITABLE(gtk_root_get_focus(GTK_ROOT(window)));
    if (!anywhere && (typing || (!kf_editor_is_ready(editor) && !g_str_equal(name, "paste"))))
        return FALSE;
    if (!g_action_group_get_action_enabled(G_ACTION_GROUP(window), name))
        return FALSE;
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
    return TRUE;
}

static void add_shortcut(KfEditor *self, GtkEventController *controller, const char *keys,
                         const char *action) {
    GtkShortcut *shortcut = gtk_shortcut_new_with_arguments(
        gtk_shortcut_trigger_parse_string(keys), gtk_callback_action_new(on_shortcut, self, NULL),
        "s", action);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
}

static gboolean nudge(KfEditor *self, KfVec2 direction, GdkModifierType modifiers) {
    if (kf_editor_shapes(self)->len == 0 || self->tool != &kf_tool_select ||
        (modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK)))
        return FALSE;
    double step = kf_editor_grid(self) * (modifiers & GDK_SHIFT_MASK ? 1 : FINE_NUDGE);
    if (self->origin == NULL)
        kf_editor_transform(self, kf_affine_move(kf_vec2_scale(direction, step)));
    return TRUE;
}

/* Each press gives up one thing more. */
static gboolean escape(KfEditor *self) {
    if (self->tool->cancel(self))
        return TRUE;
    if (self->tool != &kf_tool_select) {
        kf_editor_use_tool(self, kf_tool_select.name);
    } else if (self->points->len > 0) {
        g_array_set_size(self->points, 0);
    } else if (kf_editor_shapes(self)->len > 0) {
        kf_editor_select(self, NULL, 0);
        kf_document_set_piece(self->document, (KfPlace){0});
    } else {
        return FALSE;
    }
    return TRUE;
}

static gboolean open_menu(KfEditor *self) {
    const KfView *view = kf_canvas_get_view(self->canvas);
    KfBox box = kf_editor_selection_box(self);
    gboolean shows =
        !kf_box_is_empty(box) && kf_box_contains(kf_view_box(view), kf_box_centre(box));
    if (self->origin == NULL)
        kf_editor_show_menu(
            self, kf_view_to_screen(view, shows ? kf_box_centre(box) : view->centre), FALSE);
    return TRUE;
}

static gboolean handle_key(KfEditor *self, guint key, GdkModifierType modifiers) {
    switch (key) {
    case GDK_KEY_Escape:
        return escape(self);
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        return kf_draft_finish(self);
    case GDK_KEY_BackSpace:
    case GDK_KEY_Delete:
        /* While drawing, these must not go on to delete what was drawn before. */
        return kf_draft_take_back(self) ||
               (key == GDK_KEY_BackSpace && self->tool != &kf_tool_select);
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        return nudge(self, kf_vec2(key == GDK_KEY_Left ? -1 : 1, 0), modifiers);
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        return nudge(self, kf_vec2(0, key == GDK_KEY_Down ? -1 : 1), modifiers);
    case GDK_KEY_Menu:
        return open_menu(self);
    case GDK_KEY_F10:
        return (modifiers & GDK_SHIFT_MASK) && open_menu(self);
    case GDK_KEY_space:
        self->space_held = TRUE;
        return TRUE;
    default:
        return FALSE;
    }
}

static gboolean on_key_pressed(KfEditor *self, guint key, guint code, GdkModifierType modifiers) {
    if (!gtk_widget_is_focus(GTK_WIDGET(self->canvas)) || !handle_key(self, key, modifiers))
        return FALSE;
    kf_editor_refresh(self);
    return TRUE;
}

static void on_key_released(KfEditor *self, guint key) { self->space_held &= key != GDK_KEY_space; }

static void on_focus_left(KfEditor *self) { self->space_held = FALSE; }

static gboolean on_undo(GtkWidget *window, GVariant *arguments, gpointer editor) {
    if (!kf_editor_is_ready(editor) || !kf_draft_take_back(editor))
        return FALSE;
    kf_editor_refresh(editor);
    return TRUE;
}

/* While a curve is being drawn, undo is about its points. This is heard before the accelerator. */
static void add_undo(KfEditor *self) {
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>z"),
                         gtk_callback_action_new(on_undo, self, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self->window), controller);
}

void kf_editor_add_keys(KfEditor *self) {
    add_undo(self);
    GtkEventController *window_keys = gtk_shortcut_controller_new();
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        add_shortcut(self, window_keys, shortcuts[i].keys, shortcuts[i].action);
    for (const KfTool *const *tool = kf_tools; *tool != NULL; tool++) {
        g_autofree char *action = g_strconcat("tool::", (*tool)->name, NULL);
        add_shortcut(self, window_keys, (*tool)->key, action);
    }
    gtk_widget_add_controller(GTK_WIDGET(self->window), window_keys);

    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key_pressed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(keys, "key-released", G_CALLBACK(on_key_released), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(on_focus_left), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(self->canvas), keys);
    gtk_widget_add_controller(GTK_WIDGET(self->canvas), focus);
}
