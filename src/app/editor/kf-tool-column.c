/* The column of tools, with the choice of what to snap to under them. */
#include "app/editor/kf-editor.h"

#include <glib/gi18n.h>

static GtkWidget *tool_button(const KfTool *tool) {
    g_autofree char *icon = g_strdup_printf("kerf-%s-symbolic", tool->name);
    g_autofree char *key = g_ascii_strup(tool->key, -1);
    g_autofree char *tooltip = g_strdup_printf("%s (%s)", _(tool->label), key);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "tooltip-text",
                                     tooltip, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", tool->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.tool");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(tool->label), -1);
    return button;
}

void kf_editor_add_tool_column(KfEditor *self) {
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(KF_EDITOR_RESOURCES "kf-tool-column.ui");
    GtkBox *tools = GTK_BOX(gtk_builder_get_object(builder, "tools"));
    for (const KfTool *const *tool = kf_tools; *tool != NULL; tool++) {
        /* Selecting, free-form curves, exact shapes, measuring. */
        if (*tool == &kf_tool_pen || *tool == &kf_tool_polyline || *tool == &kf_tool_measure)
            gtk_box_append(tools, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
        gtk_box_append(tools, tool_button(*tool));
    }
    kf_window_add(self->window, KF_SLOT_TOOLS,
                  GTK_WIDGET(gtk_builder_get_object(builder, "column")), 0);
}
