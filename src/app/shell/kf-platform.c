#include "app/shell/kf-platform.h"

#include "app/canvas/kf-gl.h"
#include "config.h"

#include <string.h>

static GSettingsSchema *find_schema_in(const char *folder) {
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    return source != NULL ? g_settings_schema_source_lookup(source, KF_APP_ID, FALSE) : NULL;
}

static GSettingsSchema *find_schema(void) {
    static const char *const from_program[] = {"../../data", "../../share/glib-2.0/schemas"};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    GSettingsSchema *schema = NULL;
    for (gsize i = 0; program != NULL && schema == NULL && i < G_N_ELEMENTS(from_program); i++) {
        g_autofree char *folder = g_canonicalize_filename(from_program[i], program);
        schema = find_schema_in(folder);
    }
    if (schema == NULL)
        schema = find_schema_in(KF_DATADIR "/glib-2.0/schemas");
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    if (schema == NULL && system != NULL)
        schema = g_settings_schema_source_lookup(system, KF_APP_ID, TRUE);
    return schema;
}

GSettings *kf_platform_preferences_new(void) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    return schema != NULL ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

static gboolean has_fast_gl(GdkDisplay *display) {
    g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(display, NULL);
    if (context == NULL || !gdk_gl_context_realize(context, NULL))
        return FALSE;
    gdk_gl_context_make_current(context);
    const char *name = (const char *)glGetString(GL_RENDERER);
    gboolean fast = name != NULL && strstr(name, "llvmpipe") == NULL &&
                    strstr(name, "softpipe") == NULL && strstr(name, "Software") == NULL;
    gdk_gl_context_clear_current();
    return fast;
}

void kf_platform_choose_renderer(GdkDisplay *display) {
    if (g_getenv("GSK_RENDERER") == NULL && !(kf_gl_is_wanted() && has_fast_gl(display)))
        g_setenv("GSK_RENDERER", "cairo", FALSE);
}
