/* The page's widgets, and how they follow the document. */
#include "app/surface/kf-surface-page.h"

#include "app/points/kf-fair-group.h"
#include "app/shell/kf-controls.h"
#include "app/shell/kf-features.h"

#include <glib/gi18n.h>

#define DIGITS 3

G_DEFINE_FINAL_TYPE(KfSurfacePage, kf_surface_page, ADW_TYPE_BIN)

enum { ROW_CURVATURE = 1, ROW_MEAN = 3, ROW_LARGEST };

static const KfChoice methods[] = {
    {"regression", N_("Regression")}, {"spline", N_("Smoothing spline")}, {0}};
static const KfOption method_option = {.type = KF_OPTION_CHOICE,
                                       .choices = methods,
                                       .label = N_("Method"),
                                       .help = N_("How measured points are smoothed")};

KfFairOptions kf_surface_page_fairing(KfSurfacePage *self) {
    KfFairOptions fair = kf_document_get_settings(self->document)->fair;
    fair.method = fair.method == KF_FAIR_NONE ? KF_FAIR_SPLINE : fair.method;
    return fair;
}

static void on_method(const KfOption *option, double value, gpointer data) {
    KfSurfacePage *self = data;
    KfSettings settings = *kf_document_get_settings(self->document);
    settings.fair.method = KF_FAIR_REGRESSION + (int)value;
    kf_document_set_settings(self->document, &settings);
}

/* The place in @names, which ends with NULL, of an action's state; 0 if it is none of them. */
static int chosen(KfSurfacePage *self, const char *action, const char *const *names) {
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self->window), action);
    for (int i = 0; names[i] != NULL; i++)
        if (g_str_equal(names[i], g_variant_get_string(state, NULL)))
            return i;
    return 0;
}

static gboolean is_on(KfSurfacePage *self, const char *action) {
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self->window), action);
    return g_variant_get_boolean(state);
}

static void update_look(KfSurfacePage *self) {
    static const char *const panes[] = {"unfaired", "faired", "both", NULL};
    static const char *const maps[] = {"shaded", "curvature", "deviation", "zebra", NULL};
    self->look.panes = chosen(self, "surface-panes", panes);
    self->look.map = chosen(self, "surface-map", maps);
    self->look.points = is_on(self, "surface-points");
    self->look.sections = is_on(self, "surface-sections");
    self->look.units = kf_document_get_units(self->document);
    kf_surface_area_set_look(self->area, &self->look);
}

/* Takes @text, which may be NULL. */
static void show_figure(KfSurfacePage *self, int side, int row, char *text) {
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->figures, 1 + side, row)),
                       text != NULL ? text : "–");
    g_free(text);
}

static void update_figures(KfSurfacePage *self, const KfRelief *relief) {
    KfUnit units = self->look.units;
    for (int side = 0; side < KF_RELIEF_SIDES; side++) {
        const KfSkin *skin = relief != NULL ? relief->sides[side].skin : NULL;
        gboolean off = skin != NULL && (relief->study->has_master || side == KF_RELIEF_FAIRED);
        show_figure(self, side, ROW_CURVATURE,
                    skin != NULL ? kf_curvature_text(skin->max_curvature, units) : NULL);
        show_figure(self, side, ROW_MEAN,
                    off ? kf_length_text(skin->deviation_mean, units, DIGITS) : NULL);
        show_figure(self, side, ROW_LARGEST,
                    off ? kf_length_text(skin->deviation_max, units, DIGITS) : NULL);
    }
    gtk_label_set_text(self->deviation_heading, relief != NULL && relief->study->has_master
                                                    ? _("Deviation from the master")
                                                    : _("Deviation from the measured points"));
}

const KfSkin *kf_surface_page_skin(KfSurfacePage *self) {
    const KfRelief *relief = kf_surface_area_get_relief(self->area);
    if (relief == NULL || self->job != NULL ||
        self->drawing != kf_document_get_drawing(self->document) ||
        !g_str_equal(kf_window_get_view(self->window), KF_SURFACE_VIEW))
        return NULL;
    return self->look.panes == KF_PANES_UNFAIRED ? relief->study->unfaired : relief->study->faired;
}

static void update_actions(KfSurfacePage *self, gboolean has_sections) {
    gboolean ready = kf_surface_page_skin(self) != NULL;
    kf_window_enable(self->window, "show-surface", has_sections);
    kf_window_enable(self->window, "choose-master", has_sections);
    kf_window_enable(self->window, "forget-master", self->master != NULL);
    kf_window_enable(self->window, "open-section", has_sections);
    kf_window_enable(self->window, "export-surface", ready);
    kf_window_enable(self->window, "save-surface-picture", ready);
}

void kf_surface_page_update(KfSurfacePage *self) {
    const KfRelief *relief = kf_surface_area_get_relief(self->area);
    gboolean has_sections = kf_document_get_drawing(self->document)->sections->len > 0;
    KfFairOptions fair = kf_surface_page_fairing(self);
    update_look(self);
    update_figures(self, relief);
    update_actions(self, has_sections);
    kf_option_row_show(self->method_row, fair.method - KF_FAIR_REGRESSION, KF_UNIT_AUTO);
    gtk_widget_set_visible(self->stiffness_row, fair.method == KF_FAIR_SPLINE);
    gtk_widget_set_visible(self->profile_bar, has_sections);
    gtk_widget_set_visible(self->forget_button, self->master != NULL);
    gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), self->job != NULL);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->master_row),
                                self->master != NULL ? self->master_name : _("None chosen"));
    adw_preferences_group_set_title(self->export_group, self->look.panes == KF_PANES_UNFAIRED
                                                            ? _("Export the Unfaired Surface")
                                                            : _("Export the Faired Surface"));
    gboolean wireframe = relief != NULL && !kf_surface_area_is_shaded(self->area);
    gtk_widget_set_visible(self->zebra_button, !wireframe);
    gtk_widget_set_visible(self->sections_button, !wireframe);
    gtk_widget_set_visible(self->wireframe_note, wireframe);
}

static void refresh(KfSurfacePage *self) {
    kf_surface_page_compute(self);
    kf_surface_page_update(self);
}

static void on_loaded(KfSurfacePage *self) {
    g_clear_pointer(&self->master, kf_drawing_unref);
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    self->seek_master = TRUE;
    self->isolated = FALSE;
    kf_surface_area_set_relief(self->area, NULL);
    kf_surface_area_view_from(self->area, "corner");
    gtk_widget_set_visible(self->notice, FALSE);
    kf_surface_page_list_sections(self);
    if (kf_document_get_drawing(self->document)->sections->len > 0) {
        kf_window_show_view(self->window, KF_SURFACE_VIEW);
        gtk_widget_grab_focus(GTK_WIDGET(self->area));
    }
    refresh(self);
}

static void on_view_from(GSimpleAction *action, GVariant *name, gpointer self) {
    kf_surface_area_view_from(KF_SURFACE_PAGE(self)->area, g_variant_get_string(name, NULL));
}

static void dismiss_notice(KfSurfacePage *self) { gtk_widget_set_visible(self->notice, FALSE); }

static void follow(KfSurfacePage *self, gpointer source, const char *signal,
                   void (*handler)(KfSurfacePage *)) {
    g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

static void add_look_actions(KfSurfacePage *self) {
    static const GActionEntry actions[] = {
        {.name = "surface-panes", .parameter_type = "s", .state = "'both'"},
        {.name = "surface-map", .parameter_type = "s", .state = "'curvature'"},
        {.name = "surface-points", .state = "false"},
        {.name = "surface-sections", .state = "true"},
        {.name = "surface-view", .activate = on_view_from, .parameter_type = "s"}};
    GActionMap *map = G_ACTION_MAP(self->window);
    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), self);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        follow(self, g_action_map_lookup_action(map, actions[i].name), "notify::state",
               kf_surface_page_update);
}

void kf_surface_attach(KfWindow *window) {
    KfSurfacePage *self = g_object_new(KF_TYPE_SURFACE_PAGE, NULL);
    self->window = window;
    self->document = kf_window_get_document(window);
    self->method_row = kf_option_row_new(&method_option, on_method, self);
    self->stiffness_row = kf_stiffness_row_new(self->document);
    adw_preferences_group_add(self->fairing_group, self->method_row);
    adw_preferences_group_add(self->fairing_group, self->stiffness_row);
    adw_preferences_group_add(self->export_group, kf_setting_row_new(self->document, "tolerance"));
    kf_window_add_view(window, KF_SURFACE_VIEW, _("Surface"), GTK_WIDGET(self));
    kf_window_add(window, KF_SLOT_TOP, self->profile_bar, 0);
    add_look_actions(self);
    kf_surface_page_add_file_actions(self);
    kf_surface_page_add_section_actions(self);
    follow(self, self->document, "loaded", on_loaded);
    follow(self, self->document, "changed", refresh);
    follow(self, self->document, "units-changed", kf_surface_page_update);
    follow(self, window, "view-changed", refresh);
    kf_surface_page_update(self);
}

static void kf_surface_page_dispose(GObject *object) {
    KfSurfacePage *self = KF_SURFACE_PAGE(object);
    g_cancellable_cancel(self->job);
    g_cancellable_cancel(self->closing);
    g_clear_object(&self->job);
    g_clear_object(&self->closing);
    g_clear_pointer(&self->master, kf_drawing_unref);
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    g_clear_pointer(&self->master_name, g_free);
    G_OBJECT_CLASS(kf_surface_page_parent_class)->dispose(object);
}

static void kf_surface_page_class_init(KfSurfacePageClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = kf_surface_page_dispose;
    g_type_ensure(KF_TYPE_SURFACE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/app/kerf/Kerf/surface/kf-surface-page.ui");
#define BIND(child) gtk_widget_class_bind_template_child(widget_class, KfSurfacePage, child)
    BIND(area);
    BIND(spinner);
    BIND(problem);
    BIND(notice);
    BIND(notice_text);
    BIND(zebra_button);
    BIND(sections_button);
    BIND(wireframe_note);
    BIND(figures);
    BIND(deviation_heading);
    BIND(fairing_group);
    BIND(export_group);
    BIND(master_row);
    BIND(forget_button);
    BIND(section_row);
    BIND(profile_bar);
#undef BIND
    gtk_widget_class_bind_template_callback(widget_class, dismiss_notice);
}

static void kf_surface_page_init(KfSurfacePage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->closing = g_cancellable_new();
    self->look.lit_section = -1;
}
