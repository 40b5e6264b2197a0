/* Keeps a backup of unsaved changes, and offers those that a crash left behind. */
#include "app/shell/kf-window-private.h"
#include "formats/kf-formats.h"
#include "formats/project/kf-backup.h"

#include <glib/gi18n.h>

#define DATA_KEY "kf-autosave"
#define DELAY 1000 /* ms from a change to its backup; also the least time between two backups */

typedef struct {
    KfWindow *window;
    KfBackup *backup; /* NULL while nothing is unsaved */
    KfProject backed; /* what was last sent to it */
    guint timer;
    gboolean writing, warned;
} Autosave;

/* A backup on its way to the disk, or back. */
typedef struct {
    KfBackup *backup;
    KfProject project;
    KfBackupLabel label;
} Transfer;

static char *dup_folder(void) {
    return g_build_filename(g_get_user_state_dir(), "kerf", "recovery", NULL);
}

static Autosave *autosave_of(KfWindow *window) {
    return g_object_get_data(G_OBJECT(window), DATA_KEY);
}

static void transfer_free(gpointer data) {
    Transfer *transfer = data;
    g_clear_pointer(&transfer->backup, kf_backup_unref);
    kf_project_clear(&transfer->project);
    kf_backup_label_clear(&transfer->label);
    g_free(transfer);
}

/* Takes @transfer. @done gets G_IO_ERROR_CANCELLED if the window has gone. */
static void run(KfWindow *window, Transfer *transfer, GTaskThreadFunc work,
                GAsyncReadyCallback done) {
    g_autoptr(GTask) task = g_task_new(NULL, window->closing, done, window);
    g_task_set_task_data(task, transfer, transfer_free);
    g_task_run_in_thread(task, work);
}

/* Backing up */

static void discard(Autosave *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->backup != NULL)
        kf_backup_discard(self->backup);
    g_clear_pointer(&self->backup, kf_backup_unref);
    kf_project_clear(&self->backed);
}

static void write_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    Transfer *transfer = data;
    GError *error = NULL;
    if (kf_backup_write(transfer->backup, &transfer->project, &transfer->label, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void follow(Autosave *self);

static void on_written(GObject *source, GAsyncResult *result, gpointer window) {
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    Autosave *self = autosave_of(window);
    if (error != NULL && !self->warned) {
        g_autofree char *text = g_strdup_printf(_("Autosave failed: %s"), error->message);
        kf_window_toast(window, text);
    }
    self->warned = error != NULL;
    self->writing = FALSE;
    follow(self);
}

static void back_up(gpointer data) {
    Autosave *self = data;
    KfDocument *document = self->window->document;
    g_autofree char *folder = dup_folder();
    if (self->backup == NULL)
        self->backup = kf_backup_new(folder);
    kf_project_clear(&self->backed);
    self->backed = kf_project_copy(kf_document_get_project(document));
    self->timer = 0;
    self->writing = TRUE;
    Transfer *transfer = g_new(Transfer, 1);
    *transfer = (Transfer){
        kf_backup_ref(self->backup),
        kf_project_copy(&self->backed),
        {g_strdup(kf_document_get_title(document)), g_strdup(kf_document_get_path(document))}};
    run(self->window, transfer, write_thread, on_written);
}

static void follow(Autosave *self) {
    KfDocument *document = self->window->document;
    if (!kf_document_is_modified(document))
        discard(self);
    else if (self->timer == 0 && !self->writing &&
             !kf_project_same(&self->backed, kf_document_get_project(document)))
        self->timer = g_timeout_add_once(DELAY, back_up, self);
}

void kf_autosave_attach(KfWindow *window) {
    Autosave *self = g_new0(Autosave, 1);
    self->window = window;
    g_object_set_data_full(G_OBJECT(window), DATA_KEY, self, g_free);
    g_signal_connect_swapped(window->document, "state-changed", G_CALLBACK(follow), self);
    g_signal_connect_swapped(window->closing, "cancelled", G_CALLBACK(discard), self);
}

/* Recovering */

static void read_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    Transfer *transfer = data;
    GError *error = NULL;
    if (kf_load(kf_backup_get_file(transfer->backup), NULL, &transfer->project, cancel, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    KfWindow *window = data;
    Transfer *transfer = g_task_get_task_data(G_TASK(result));
    if (error != NULL) {
        kf_window_show_error(window, _("Could Not Recover the Work"), error);
        return;
    }
    if (window->started || window->loading != NULL) {
        window = kf_window_new(gtk_window_get_application(GTK_WINDOW(window)), window->preferences);
        gtk_window_present(GTK_WINDOW(window));
    }
    kf_window_adopt(window, &transfer->project, transfer->label.title, transfer->label.path,
                    KF_DOCUMENT_UNSAVED);
    /* The copy stays where it is, so that the work is never without one. */
    autosave_of(window)->backup = g_steal_pointer(&transfer->backup);
    kf_autosave_offer_recovery(window);
}

static void on_answer(GObject *dialog, const char *response, gpointer window) {
    Transfer *transfer = g_object_steal_data(dialog, "transfer");
    if (transfer == NULL)
        return;
    if (g_str_equal(response, "recover")) {
        run(window, transfer, read_thread, on_read);
        return;
    }
    if (g_str_equal(response, "discard")) {
        kf_backup_discard(transfer->backup);
        kf_autosave_offer_recovery(window);
    }
    transfer_free(transfer);
}

void kf_autosave_offer_recovery(KfWindow *window) {
    g_autofree char *folder = dup_folder();
    KfBackup *orphan = kf_backup_find_orphan(folder);
    if (orphan == NULL)
        return;
    Transfer *transfer = g_new(Transfer, 1);
    *transfer = (Transfer){orphan, .label = kf_backup_read_label(orphan)};
    if (transfer->label.title == NULL)
        transfer->label.title = g_strdup(_("Untitled"));
    g_autoptr(GDateTime) time = kf_backup_dup_time(orphan);
    g_autofree char *when = time != NULL ? g_date_time_format(time, "%F %R") : g_strdup("?");
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/app/kerf/Kerf/shell/kf-recovery-dialog.ui");
    GObject *dialog = gtk_builder_get_object(builder, "dialog");
    adw_message_dialog_format_body(
        ADW_MESSAGE_DIALOG(dialog),
        _("Kerf ended while “%s” had unsaved changes. There is a copy of them from %s."),
        transfer->label.title, when);
    g_object_set_data_full(dialog, "transfer", transfer, transfer_free);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), window, 0);
    kf_window_present_dialog(window, GTK_WIDGET(dialog));
}
