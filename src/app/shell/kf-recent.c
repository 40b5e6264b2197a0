/* The list of recent files, and its part of the Open menu. */
#include "app/shell/kf-window-private.h"

#define KEY "recent-files"
#define MOST_RECENT 8

void kf_window_add_recent(KfWindow *self, const char *path) {
    if (!g_utf8_validate(path, -1, NULL))
        return;
    g_auto(GStrv) old = g_settings_get_strv(self->preferences, KEY);
    const char *paths[MOST_RECENT + 1] = {path};
    for (guint i = 0, n = 1; old[i] != NULL && n < MOST_RECENT; i++)
        if (!g_str_equal(old[i], path))
            paths[n++] = old[i];
    g_settings_set_strv(self->preferences, KEY, paths);
}

/* The file's name and its folder's, with no underscore left to be taken for a mnemonic. */
static char *label_of(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *folder_name = g_filename_display_basename(folder);
    g_autofree char *name = g_filename_display_basename(path);
    GString *label = g_string_new(NULL);
    g_string_printf(label, "%s — %s", name, folder_name);
    g_string_replace(label, "_", "__", 0);
    g_string_replace(label, "\n", " ", 0);
    return g_string_free(label, FALSE);
}

static void fill_menu(KfWindow *self) {
    if (g_cancellable_is_cancelled(self->closing))
        return;
    g_auto(GStrv) paths = g_settings_get_strv(self->preferences, KEY);
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; paths[i] != NULL; i++) {
        g_autofree char *label = label_of(paths[i]);
        g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
        g_menu_item_set_action_and_target(item, "win.open-file", "s", paths[i]);
        g_menu_append_item(self->recent_menu, item);
    }
}

void kf_recent_attach(KfWindow *window) {
    g_signal_connect_object(window->preferences, "changed::" KEY, G_CALLBACK(fill_menu), window,
                            G_CONNECT_SWAPPED);
    fill_menu(window);
}
