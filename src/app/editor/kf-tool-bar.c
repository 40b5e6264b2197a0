/* The bar over the canvas with the tool's hint and options, and an entry for typing points. */
#include "app/editor/kf-editor.h"

#include <string.h>

#define KF_TYPE_TOOL_BAR (kf_tool_bar_get_type())
G_DECLARE_FINAL_TYPE(KfToolBar, kf_tool_bar, KF, TOOL_BAR, GtkBox)

struct _KfToolBar {
    GtkBox parent_instance;
    KfEditor *editor;
    GtkWidget *hint, *degree_box, *degree, *closed, *entry;
};

G_DEFINE_FINAL_TYPE(KfToolBar, kf_tool_bar, GTK_TYPE_BOX)

static void update(KfToolBar *self) {
    const KfTool *tool = self->editor->tool;
    const char *hint = tool->hint(self->editor);
    gtk_widget_set_visible(GTK_WIDGET(self), hint != NULL);
    gtk_widget_set_can_target(GTK_WIDGET(self), tool->options != 0);
    if (hint != NULL && !g_str_equal(hint, gtk_label_get_text(GTK_LABEL(self->hint)))) {
        gtk_label_set_text(GTK_LABEL(self->hint), hint);
        gtk_widget_set_tooltip_text(self->hint, hint);
    }
    gtk_widget_set_visible(self->degree_box, (tool->options & KF_TOOL_DEGREE) != 0);
    gtk_widget_set_visible(self->closed, (tool->options & KF_TOOL_CLOSED) != 0);
    gtk_widget_set_visible(self->entry, (tool->options & KF_TOOL_TYPING) != 0);
}

static void back_to_canvas(KfToolBar *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
}

static void on_option(KfToolBar *self) {
    if (self->editor == NULL)
        return;
    KfDraft *draft = &self->editor->draft;
    draft->degree = gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->degree));
    draft->closed = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->closed));
    kf_editor_refresh(self->editor);
}

static void on_typed(KfToolBar *self) {
    KfEditor *editor = self->editor;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
    if (*text == '\0') {
        kf_draft_finish(editor);
    } else if (kf_draft_add_typed(editor, text)) {
        gtk_editable_set_text(GTK_EDITABLE(self->entry), "");
    } else {
        gtk_widget_add_css_class(self->entry, "error");
        return;
    }
    back_to_canvas(self);
    kf_editor_refresh(editor);
}

static void on_text_changed(KfToolBar *self) { gtk_widget_remove_css_class(self->entry, "error"); }

static gboolean on_bar_key(KfToolBar *self, guint key) {
    if (key != GDK_KEY_Escape)
        return FALSE;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), "");
    back_to_canvas(self);
    return TRUE;
}

/* A number typed on the canvas goes to the entry. */
static gboolean on_canvas_key(KfToolBar *self, guint key, guint code, GdkModifierType modifiers) {
    gunichar typed = gdk_keyval_to_unicode(key);
    if (!gtk_widget_get_mapped(self->entry) || typed == 0 || typed > G_MAXINT8 ||
        strchr("0123456789-.@", (int)typed) == NULL ||
        (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return FALSE;
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
    gtk_editable_set_text(GTK_EDITABLE(self->entry), (char[]){(char)typed, '\0'});
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
    return TRUE;
}

static void kf_tool_bar_class_init(KfToolBarClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, KF_EDITOR_RESOURCES "kf-tool-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, KfToolBar, hint);
    gtk_widget_class_bind_template_child(widget_class, KfToolBar, degree_box);
    gtk_widget_class_bind_template_child(widget_class, KfToolBar, degree);
    gtk_widget_class_bind_template_child(widget_class, KfToolBar, closed);
    gtk_widget_class_bind_template_child(widget_class, KfToolBar, entry);
    gtk_widget_class_bind_template_callback(widget_class, on_option);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_bar_key);
}

static void kf_tool_bar_init(KfToolBar *self) { gtk_widget_init_template(GTK_WIDGET(self)); }

void kf_editor_add_tool_bar(KfEditor *editor) {
    KfToolBar *self = g_object_new(KF_TYPE_TOOL_BAR, NULL);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->degree), editor->draft.degree);
    self->editor = editor;
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_canvas_key), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(editor->canvas), keys);
    g_signal_connect_object(editor, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor->canvas, "view-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    kf_window_add(editor->window, KF_SLOT_OVERLAY, GTK_WIDGET(self), 0);
}
