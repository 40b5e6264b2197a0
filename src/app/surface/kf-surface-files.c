/* The master, exports and pictures of the surface page. */
#include "app/surface/kf-surface-page.h"
#include "formats/kf-formats.h"
#include "formats/surface/kf-surface-write.h"

#include <glib/gi18n.h>

#define DIGITS 3

void kf_surface_page_set_master(KfSurfacePage *self, KfDrawing *master, const char *name) {
    g_clear_pointer(&self->master, kf_drawing_unref);
    self->master = master != NULL ? kf_drawing_ref(master) : NULL;
    g_free(self->master_name);
    self->master_name = g_markup_escape_text(name, -1);
    if (master != NULL)
        g_action_group_change_action_state(G_ACTION_GROUP(self->window), "surface-map",
                                           g_variant_new_string("deviation"));
}

static void change_master(KfSurfacePage *self, KfDrawing *master, const char *name) {
    kf_surface_page_set_master(self, master, name);
    self->seek_master = FALSE;
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    kf_surface_page_compute(self);
    kf_surface_page_update(self);
}

/* A file to read or write, with all that the worker needs. */
typedef struct {
    char *path, *title;
    KfImportOptions options;
    KfStudy *study;
    KfSurfaceExport export;
    KfSurfaceWritten written;
} Transfer;

static void transfer_free(gpointer data) {
    Transfer *transfer = data;
    g_free(transfer->path);
    g_free(transfer->title);
    g_clear_pointer(&transfer->study, kf_study_unref);
    g_free(transfer);
}

static void start(KfSurfacePage *self, Transfer transfer, GTaskThreadFunc work,
                  GAsyncReadyCallback done) {
    g_autoptr(GTask) task = g_task_new(NULL, self->closing, done, self);
    g_task_set_task_data(task, g_memdup2(&transfer, sizeof transfer), transfer_free);
    g_task_run_in_thread(task, work);
}

/* FALSE if it was cancelled, when the page may be gone, or has failed and said so. */
static gboolean succeeded(gpointer page, const char *heading, const GError *error) {
    if (error != NULL && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        kf_window_show_error(KF_SURFACE_PAGE(page)->window, heading, error);
    return error == NULL;
}

static void read_master(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    const Transfer *transfer = data;
    g_auto(KfProject) project = {0};
    GError *error = NULL;
    if (kf_load(transfer->path, &transfer->options, &project, cancel, &error) &&
        kf_study_check_master(project.drawing, &error))
        g_task_return_pointer(task, g_steal_pointer(&project.drawing),
                              (GDestroyNotify)kf_drawing_unref);
    else
        g_task_return_error(task, error);
}

static void on_master_read(GObject *source, GAsyncResult *result, gpointer page) {
    g_autoptr(GError) error = NULL;
    g_autoptr(KfDrawing) master = g_task_propagate_pointer(G_TASK(result), &error);
    const Transfer *transfer = g_task_get_task_data(G_TASK(result));
    if (succeeded(page, _("Could Not Use the Master"), error))
        change_master(page, master, transfer->title);
}

static void on_master_chosen(KfWindow *window, const char *path, gpointer page) {
    const KfOrigin *origin = &kf_document_get_drawing(kf_window_get_document(window))->origin;
    start(page,
          (Transfer){.path = g_strdup(path),
                     .title = g_filename_display_basename(path),
                     .options = kf_master_options(&origin->options)},
          read_master, on_master_read);
}

static void on_choose_master(GSimpleAction *action, GVariant *parameter, gpointer page) {
    kf_window_choose_file(KF_SURFACE_PAGE(page)->window, _("Choose the Master’s Points"), NULL,
                          NULL, on_master_chosen, page);
}

static void on_forget_master(GSimpleAction *action, GVariant *parameter, gpointer page) {
    change_master(page, NULL, "");
}

static void write_surface(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    Transfer *transfer = data;
    GError *error = NULL;
    transfer->export.title = transfer->title;
    transfer->export.cancel = cancel;
    if (kf_surface_save(transfer->path, &transfer->export, &transfer->written, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer page) {
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (!succeeded(page, _("Could Not Export the Surface"), error))
        return;
    KfSurfacePage *self = page;
    const Transfer *transfer = g_task_get_task_data(G_TASK(result));
    guint n = transfer->written.n_triangles;
    g_autofree char *name = g_filename_display_basename(transfer->path);
    g_autofree char *bound =
        kf_length_text(transfer->written.error_bound, self->look.units, DIGITS);
    g_autofree char *text =
        n > 0 ? g_strdup_printf(ngettext("Exported “%s”: %u triangle within %s",
                                         "Exported “%s”: %u triangles within %s", n),
                                name, n, bound)
              : g_strdup_printf(_("Exported “%s”"), name);
    kf_window_toast(self->window, text);
}

static void on_export_chosen(KfWindow *window, const char *path, gpointer page) {
    KfSurfacePage *self = page;
    const KfSkin *skin = kf_surface_page_skin(self);
    if (skin == NULL) {
        kf_window_toast(window, _("The surface has changed, so nothing was exported"));
        return;
    }
    start(self,
          (Transfer){.path = g_strdup(path),
                     .title = g_strdup(kf_document_get_title(self->document)),
                     .study = kf_study_ref(kf_surface_area_get_relief(self->area)->study),
                     .export = {.skin = skin,
                                .tolerance = kf_document_get_settings(self->document)->tolerance}},
          write_surface, on_written);
}

static void on_export(GSimpleAction *action, GVariant *extension, gpointer page) {
    KfSurfacePage *self = page;
    const char *suffix = g_variant_get_string(extension, NULL);
    /* Never the name of the table itself. */
    g_autofree char *name =
        kf_window_suggest_name(self->window, g_str_equal(suffix, "csv") ? "normals.csv" : suffix);
    kf_window_choose_file(self->window, _("Export Surface"), name, NULL, on_export_chosen, self);
}

static void on_save_picture(GSimpleAction *action, GVariant *parameter, gpointer page) {
    KfSurfacePage *self = page;
    GtkWidget *area = GTK_WIDGET(self->area);
    kf_window_save_picture(self->window, gtk_widget_get_width(area), gtk_widget_get_height(area),
                           kf_surface_area_paint, area);
}

void kf_surface_page_add_file_actions(KfSurfacePage *self) {
    static const GActionEntry actions[] = {
        {.name = "choose-master", .activate = on_choose_master},
        {.name = "forget-master", .activate = on_forget_master},
        {.name = "export-surface", .activate = on_export, .parameter_type = "s"},
        {.name = "save-surface-picture", .activate = on_save_picture}};
    g_action_map_add_action_entries(G_ACTION_MAP(self->window), actions, G_N_ELEMENTS(actions),
                                    self);
}
