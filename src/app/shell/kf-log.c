/* About once in a hundred openings, the path bar of GTK 4.8's file chooser paints an arrow before
 * placing it, and warns. The same warning about any other widget is passed on. */
#include "app/shell/kf-log.h"

#include <gtk/gtk.h>

#define UNPLACED "Trying to snapshot GtkButton "

/* Whether @message names a button of a path bar under @widget. */
static gboolean names_path_button(const char *message, GtkWidget *widget) {
    gboolean is_bar = g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkPathBar");
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        g_autofree char *start = g_strdup_printf(UNPLACED "%p ", (gpointer)child);
        if (is_bar ? g_str_has_prefix(message, start) : names_path_button(message, child))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_path_bar_warning(const GLogField *field) {
    if (!g_str_equal(field->key, "MESSAGE") || field->length >= 0 ||
        !g_str_has_prefix(field->value, UNPLACED))
        return FALSE;
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *window = windows; window != NULL; window = window->next)
        if (names_path_button(field->value, window->data))
            return TRUE;
    return FALSE;
}

static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n,
                                  gpointer data) {
    for (gsize i = 0; i < n; i++)
        if (is_path_bar_warning(&fields[i]))
            return G_LOG_WRITER_HANDLED;
    return g_log_writer_default(level, fields, n, data);
}

void kf_log_init(void) { g_log_set_writer_func(write_log, NULL, NULL); }
