/* Offers to reload an imported file that has changed on disk. */
#include "app/shell/kf-notices.h"
#include "app/shell/kf-window-private.h"

#include <glib/gi18n.h>

typedef struct {
    KfWindow *window;
    KfNotice notice;
    char *path;
    GFileMonitor *monitor;
} Watch;

static void stop(Watch *self) {
    if (self->monitor != NULL)
        g_signal_handlers_disconnect_by_data(self->monitor, self);
    g_clear_object(&self->monitor);
    g_clear_pointer(&self->path, g_free);
}

static void watch_free(gpointer self) {
    stop(self);
    g_free(self);
}

static void on_file_changed(Watch *self, GFile *file, GFile *other, GFileMonitorEvent event) {
    if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT ||
        g_cancellable_is_cancelled(self->window->closing))
        return;
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *text = g_strdup_printf(_("“%s” has changed on disk."), name);
    gtk_label_set_text(self->notice.text, text);
    gtk_widget_set_visible(self->notice.bar, TRUE);
}

static void follow_origin(Watch *self) {
    const char *path = kf_document_get_drawing(self->window->document)->origin.path;
    kf_window_enable(self->window, "reload", path != NULL);
    if (g_strcmp0(path, self->path) == 0)
        return;
    stop(self);
    gtk_widget_set_visible(self->notice.bar, FALSE);
    if (path == NULL)
        return;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    self->path = g_strdup(path);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_file_changed), self);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer data) {
    Watch *self = data;
    gtk_widget_set_visible(self->notice.bar, FALSE);
    kf_window_reload(self->window, NULL);
}

void kf_file_watch_attach(KfWindow *window) {
    static const GActionEntry actions[] = {{.name = "reload", .activate = on_reload}};
    Watch *self = g_new0(Watch, 1);
    g_object_set_data_full(G_OBJECT(window), "kf-file-watch", self, watch_free);
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), self);
    self->window = window;
    self->notice = kf_notice_add(window, "view-refresh-symbolic");
    g_object_set(self->notice.button, "label", _("Reload"), "action-name", "win.reload", "visible",
                 TRUE, "tooltip-text",
                 _("Replace the drawing by the file’s, keeping the settings. Undo takes it back."),
                 NULL);
    g_signal_connect_swapped(window->document, "loaded", G_CALLBACK(gtk_widget_hide),
                             self->notice.bar);
    g_signal_connect_swapped(window->document, "changed", G_CALLBACK(follow_origin), self);
    follow_origin(self);
}
