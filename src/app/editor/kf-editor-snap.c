/* What to snap to: the actions win.snap-grid, -ends and -centres, kept in the "snap" preference. */
#include "app/editor/kf-editor.h"

#include <string.h>

#define KEY "snap"
#define PREFIX "snap-"

static const char *const names[] = {PREFIX "grid", PREFIX "ends", PREFIX "centres"};

static gboolean is_on(KfEditor *self, const char *action) {
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self->window), action);
    return g_variant_get_boolean(state);
}

KfSnapOptions kf_editor_snap_options(KfEditor *self, GdkModifierType modifiers) {
    if (modifiers & GDK_CONTROL_MASK)
        return (KfSnapOptions){0};
    return (KfSnapOptions){.reach = kf_editor_mm(self, KF_EDITOR_REACH),
                           .grid = is_on(self, PREFIX "grid") ? kf_editor_grid(self) : 0,
                           .ends = is_on(self, PREFIX "ends"),
                           .centres = is_on(self, PREFIX "centres")};
}

static void on_snap(GSimpleAction *action, GVariant *state, gpointer editor) {
    KfEditor *self = editor;
    g_simple_action_set_state(action, state);
    g_auto(GVariantBuilder) all = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{sb}"));
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_variant_builder_add(&all, "{sb}", names[i] + strlen(PREFIX), is_on(self, names[i]));
    g_settings_set_value(kf_window_get_preferences(self->window), KEY, g_variant_builder_end(&all));
}

void kf_editor_add_snap_actions(KfEditor *self) {
    g_autoptr(GVariant) saved = g_settings_get_value(kf_window_get_preferences(self->window), KEY);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        gboolean on = TRUE;
        g_variant_lookup(saved, names[i] + strlen(PREFIX), "b", &on);
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(names[i], NULL, g_variant_new_boolean(on));
        g_signal_connect(action, "change-state", G_CALLBACK(on_snap), self);
        g_action_map_add_action(G_ACTION_MAP(self->window), G_ACTION(action));
    }
}
