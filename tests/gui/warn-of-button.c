/* warn-of-button chooser|own: warns, as GTK does, of an unplaced button in a file chooser's path
 * bar or in a window of its own. */
#include "app/shell/kf-log.h"

#include <gtk/gtk.h>
#include <stdlib.h>

static GtkWidget *find_path_bar(GtkWidget *widget) {
    GtkWidget *found = g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkPathBar") ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find_path_bar(child);
    return found;
}

int main(int argc, char **argv) {
    kf_log_init();
    gtk_init();
    GtkWidget *chooser = g_object_new(GTK_TYPE_FILE_CHOOSER_DIALOG, NULL);
    GtkWidget *button = gtk_button_new();
    gtk_window_set_child(GTK_WINDOW(gtk_window_new()), button);
    if (argc > 1 && g_str_equal(argv[1], "chooser"))
        button = gtk_widget_get_first_child(find_path_bar(chooser));
    g_log_structured("Gtk", G_LOG_LEVEL_WARNING, "MESSAGE",
                     "Trying to snapshot %s %p without a current allocation",
                     G_OBJECT_TYPE_NAME(button), (gpointer)button);
    _Exit(EXIT_SUCCESS); /* The chooser leaks. */
}
