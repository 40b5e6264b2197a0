/* The comparison of fitting methods. It follows the document, and works out the table first and
 * then the plot, one tolerance at a time. */
#include "app/canvas/kf-plot-view.h"
#include "app/methods/kf-method-scores.h"
#include "app/shell/kf-features.h"
#include "app/shell/kf-summary.h"
#include "render/kf-ink.h"

#include <glib/gi18n.h>

#define RESOURCES "/app/kerf/Kerf/methods/"
#define WINDOW_KEY "kf-methods-window"
#define MOST_PLOTTED 200000 /* pieces; finer tolerances would keep the processor busy too long */
#define DIGITS 3
#define LIMIT_ROW KF_N_METHODS
#define NO_VALUE "–"

static const double sweep_tolerances[] = {1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001};

enum { NAME, COUNT, SHARE, ERROR, TIME, N_COLUMNS };

typedef struct {
    GtkWidget *row, *tick;
    GtkLabel *cells[N_COLUMNS];
} Row;

#define KF_TYPE_METHODS_WINDOW (kf_methods_window_get_type())
G_DECLARE_FINAL_TYPE(KfMethodsWindow, kf_methods_window, KF, METHODS_WINDOW, AdwWindow)

struct _KfMethodsWindow {
    AdwWindow parent;
    AdwWindowTitle *heading;
    GtkWidget *list, *spinner, *plot, *plot_frame;
    Row rows[KF_N_METHODS + 1];
    KfDocument *document;
    GCancellable *cancel;
    /* What the scores are of: */
    KfDrawing *drawing;
    KfSettings settings;
    KfMethodScores *present; /* at the tolerance of the settings, or NULL */
    GPtrArray *sweep;        /* KfMethodScores, from the widest tolerance down */
};

G_DEFINE_FINAL_TYPE(KfMethodsWindow, kf_methods_window, ADW_TYPE_WINDOW)

static const char *method_label(int method) {
    return _(kf_options_find(kf_settings_options, "method")->choices[method].label);
}

/* Takes @text; NULL shows a dash. */
static void set_cell(const Row *row, int column, char *text) {
    gtk_label_set_text(row->cells[column], text != NULL ? text : NO_VALUE);
    g_free(text);
}

static void show_method(KfMethodsWindow *self, int method) {
    const Row *row = &self->rows[method];
    const KfMethodScore *score = self->present != NULL ? &self->present->methods[method] : NULL;
    const KfSettings *settings = kf_document_get_settings(self->document);
    gboolean fits = score != NULL && score->failure == NULL;
    gboolean has_limit = fits && self->present->limit >= 1;
    set_cell(row, COUNT, fits ? g_strdup_printf("%u", score->n_pieces) : NULL);
    set_cell(row, SHARE,
             has_limit ? g_strdup_printf("%.2f ×", score->n_pieces / self->present->limit) : NULL);
    set_cell(row, ERROR,
             fits ? kf_bound_text(score->error_bound, kf_document_get_units(self->document))
                  : NULL);
    set_cell(row, TIME, fits ? g_strdup_printf(_("%.2f ms"), 1000 * score->seconds) : NULL);
    g_autofree char *tip = score != NULL && !fits ? kf_summary_sentence(score->failure)
                                                  : g_strdup(_("Use this method"));
    gtk_widget_set_tooltip_text(row->row, tip);
    gtk_widget_set_opacity(row->tick,
                           (int)settings->method == method && settings->form != KF_FORM_LINES);
}

static void show_scores(KfMethodsWindow *self) {
    for (int method = 0; method < KF_N_METHODS; method++)
        show_method(self, method);
    gboolean has_limit = self->present != NULL && !isnan(self->present->limit);
    set_cell(&self->rows[LIMIT_ROW], COUNT,
             has_limit ? g_strdup_printf("%.1f", self->present->limit) : NULL);
    g_autofree char *tolerance =
        kf_length_text(self->settings.tolerance, kf_document_get_units(self->document), DIGITS);
    gboolean has_offset = kf_document_get_settings(self->document)->offset.distance != 0;
    g_autofree char *subtitle =
        g_strdup_printf(has_offset ? _("%s within %s, without the offset") : _("%s within %s"),
                        kf_document_get_title(self->document), tolerance);
    adw_window_title_set_subtitle(self->heading, subtitle);
    kf_plot_view_refresh(KF_PLOT_VIEW(self->plot));
}

/* Where @scores lie in the plot for a method, or for LIMIT_ROW. */
static KfVec2 plotted(const KfMethodsWindow *self, const KfMethodScores *scores, int row) {
    double count = row == LIMIT_ROW ? scores->limit : scores->methods[row].n_pieces;
    return kf_vec2(scores->tolerance / kf_unit_mm(kf_document_get_units(self->document)),
                   count > 0 ? count : NAN);
}

static KfPlot *build_plot(const KfTheme *theme, gpointer data) {
    const KfMethodsWindow *self = data;
    if (self->document == NULL || self->sweep->len == 0)
        return NULL;
    KfUnit units = kf_document_get_units(self->document);
    g_autofree char *x_title = g_strdup_printf(_("Tolerance (%s)"), kf_unit_symbol(units));
    KfPlot *plot = kf_plot_new(x_title, _("Pieces"));
    kf_plot_set_log(plot, TRUE, TRUE);
    kf_plot_add_rule(plot, TRUE, self->settings.tolerance / kf_unit_mm(units),
                     (KfPen){theme->dim, 1, FALSE}, NULL);
    const KfColor colors[] = {theme->arc_a, theme->arc_b, theme->good, theme->loop, theme->text};
    int chosen = kf_document_get_settings(self->document)->method;
    for (int row = 0; row <= LIMIT_ROW; row++) {
        KfVec2 points[G_N_ELEMENTS(sweep_tolerances)];
        for (guint i = 0; i < self->sweep->len; i++)
            points[i] = plotted(self, self->sweep->pdata[i], row);
        /* Bisection mostly ends with the count of the tangent graph, and would hide its line. */
        gboolean dashed = row == LIMIT_ROW || row == KF_FIT_BISECTION;
        kf_plot_add_line(plot, points, self->sweep->len,
                         (KfPen){colors[row], row == chosen ? 3 : 1.5F, dashed},
                         row == LIMIT_ROW ? _("Limit") : method_label(row));
        if (self->present != NULL && row != LIMIT_ROW && self->present->methods[row].n_pieces > 0)
            kf_plot_add_marks(plot, (KfVec2[]){plotted(self, self->present, row)}, 1, KF_MARK_DOT,
                              8, colors[row], NULL);
    }
    return plot;
}

typedef struct {
    KfDrawing *drawing;
    KfSettings settings;
    gboolean for_table;
} Job;

static void job_free(gpointer data) {
    Job *job = data;
    kf_drawing_unref(job->drawing);
    g_free(job);
}

static void score_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    const Job *job = data;
    KfMethodScores *scores =
        kf_method_scores_new(job->drawing, &job->settings, job->for_table, cancel);
    if (scores != NULL)
        g_task_return_pointer(task, scores, (GDestroyNotify)kf_method_scores_free);
    else
        g_task_return_error_if_cancelled(task);
}

static void start_next(KfMethodsWindow *self);

static void on_scored(GObject *source, GAsyncResult *result, gpointer window) {
    KfMethodScores *scores = g_task_propagate_pointer(G_TASK(result), NULL);
    if (scores == NULL)
        return; /* It was cancelled, and the window may be gone. */
    KfMethodsWindow *self = window;
    const Job *job = g_task_get_task_data(G_TASK(result));
    if (job->for_table)
        self->present = scores;
    else
        g_ptr_array_add(self->sweep, scores);
    show_scores(self);
    start_next(self);
}

static gboolean sweep_is_done(const KfMethodsWindow *self) {
    guint n = self->sweep->len;
    const KfMethodScores *last = n > 0 ? self->sweep->pdata[n - 1] : NULL;
    return n == G_N_ELEMENTS(sweep_tolerances) ||
           (n > 1 && last->methods[KF_FIT_TANGENT].n_pieces > MOST_PLOTTED);
}

static void start_next(KfMethodsWindow *self) {
    g_cancellable_cancel(self->cancel);
    g_clear_object(&self->cancel);
    gboolean busy = self->present == NULL || !sweep_is_done(self);
    gtk_widget_set_visible(self->spinner, busy);
    if (!busy)
        return;
    Job *job = g_new0(Job, 1);
    *job = (Job){kf_drawing_ref(self->drawing), self->settings, self->present == NULL};
    if (!job->for_table)
        job->settings.tolerance = sweep_tolerances[self->sweep->len];
    self->cancel = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->cancel, on_scored, self);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, score_thread);
}

static void on_changed(KfMethodsWindow *self) {
    KfDrawing *drawing = kf_drawing_ref(kf_document_get_drawing(self->document));
    KfSettings settings = kf_method_scores_settings(kf_document_get_settings(self->document));
    gboolean same_tolerance = self->settings.tolerance == settings.tolerance;
    self->settings.tolerance = settings.tolerance;
    gboolean same_sweep = drawing == self->drawing &&
                          kf_options_equal(kf_settings_options, &self->settings, &settings);
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    self->drawing = drawing;
    self->settings = settings;
    if (!same_sweep)
        g_ptr_array_set_size(self->sweep, 0);
    if (!same_sweep || !same_tolerance) {
        g_clear_pointer(&self->present, kf_method_scores_free);
        start_next(self);
    }
    show_scores(self);
}

static void on_row_activated(KfMethodsWindow *self, GtkListBoxRow *row) {
    KfSettings settings = *kf_document_get_settings(self->document);
    settings.method = gtk_list_box_row_get_index(row);
    if (settings.form == KF_FORM_LINES)
        settings.form = KF_FORM_ARCS;
    kf_document_set_settings(self->document, &settings);
}

static Row add_row(KfMethodsWindow *self, const char *name) {
    static const char *const ids[N_COLUMNS] = {"name", "count", "share", "error", "time"};
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(RESOURCES "kf-method-row.ui");
    Row row = {GTK_WIDGET(gtk_builder_get_object(builder, "row")),
               GTK_WIDGET(gtk_builder_get_object(builder, "tick")),
               {NULL}};
    for (int i = 0; i < N_COLUMNS; i++)
        row.cells[i] = GTK_LABEL(gtk_builder_get_object(builder, ids[i]));
    gtk_list_box_append(GTK_LIST_BOX(self->list), row.row);
    gtk_label_set_text(row.cells[NAME], name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row.row), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
    return row;
}

static void add_rows(KfMethodsWindow *self) {
    for (int i = 0; i <= LIMIT_ROW; i++)
        self->rows[i] = add_row(self, i == LIMIT_ROW ? _("Theoretical limit") : method_label(i));
    GtkWidget *limit = self->rows[LIMIT_ROW].row;
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(limit), FALSE);
    gtk_widget_add_css_class(gtk_widget_get_first_child(limit), "dim-label");
    gtk_widget_set_tooltip_text(
        limit, _("The count that the best smooth chain of arcs tends to as the tolerance shrinks. "
                 "Corners and short curves keep a real fit above it."));
}

static void kf_methods_window_dispose(GObject *object) {
    KfMethodsWindow *self = KF_METHODS_WINDOW(object);
    g_cancellable_cancel(self->cancel);
    g_clear_object(&self->cancel);
    if (self->document != NULL)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    g_clear_pointer(&self->present, kf_method_scores_free);
    g_clear_pointer(&self->sweep, g_ptr_array_unref);
    G_OBJECT_CLASS(kf_methods_window_parent_class)->dispose(object);
}

static void kf_methods_window_class_init(KfMethodsWindowClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = kf_methods_window_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, RESOURCES "kf-methods-window.ui");
    gtk_widget_class_bind_template_child(widget_class, KfMethodsWindow, heading);
    gtk_widget_class_bind_template_child(widget_class, KfMethodsWindow, list);
    gtk_widget_class_bind_template_child(widget_class, KfMethodsWindow, spinner);
    gtk_widget_class_bind_template_child(widget_class, KfMethodsWindow, plot_frame);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void kf_methods_window_init(KfMethodsWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sweep = g_ptr_array_new_with_free_func((GDestroyNotify)kf_method_scores_free);
    self->plot = kf_plot_view_new(build_plot, self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->plot), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Pieces against tolerance"), -1);
    adw_bin_set_child(ADW_BIN(self->plot_frame), self->plot);
    add_rows(self);
}

static void forget_window(KfWindow *window) {
    g_object_set_data(G_OBJECT(window), WINDOW_KEY, NULL);
}

static void on_compare(GSimpleAction *action, GVariant *parameter, gpointer window) {
    KfMethodsWindow *self = g_object_get_data(window, WINDOW_KEY);
    if (self == NULL) {
        self = g_object_new(KF_TYPE_METHODS_WINDOW, "transient-for", window, NULL);
        g_object_set_data(window, WINDOW_KEY, self);
        g_signal_connect_object(self, "unrealize", G_CALLBACK(forget_window), window,
                                G_CONNECT_SWAPPED);
        self->document = g_object_ref(kf_window_get_document(window));
        g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_changed), self);
        g_signal_connect_swapped(self->document, "units-changed", G_CALLBACK(show_scores), self);
        on_changed(self);
    }
    gtk_window_present(GTK_WINDOW(self));
}

static void update_action(KfWindow *window) {
    kf_window_enable(window, "compare-methods",
                     kf_document_get_drawing(kf_window_get_document(window))->shapes->len > 0);
}

void kf_methods_attach(KfWindow *window) {
    static const GActionEntry actions[] = {{.name = "compare-methods", .activate = on_compare}};
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
    g_signal_connect_object(kf_window_get_document(window), "changed", G_CALLBACK(update_action),
                            window, G_CONNECT_SWAPPED);
    update_action(window);
}
