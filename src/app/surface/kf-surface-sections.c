/* From the surface to one of its sections in the editor, and back. */
#include "app/surface/kf-surface-page.h"
#include "model/surface/kf-sections.h"

#include <glib/gi18n.h>

#define ROOM_SHARE 0.1 /* of a section's size, left around it for its comb */

static const char *name_at(const GPtrArray *sections, guint index) {
    const char *name = ((const KfPoints *)sections->pdata[index])->name;
    return name != NULL ? name : "";
}

/* Those of the surface, which lacks the deleted ones; without a surface, all. */
static const GPtrArray *listed_sections(KfSurfacePage *self) {
    const KfRelief *relief = kf_surface_area_get_relief(self->area);
    return relief != NULL ? relief->study->unfaired->sections
                          : kf_document_get_drawing(self->document)->sections;
}

static void light(KfSurfacePage *self, int index) {
    self->look.lit_section = index;
    kf_surface_area_set_look(self->area, &self->look);
}

static void on_row_selected(KfSurfacePage *self) {
    light(self, (int)adw_combo_row_get_selected(ADW_COMBO_ROW(self->section_row)));
}

void kf_surface_page_list_sections(KfSurfacePage *self) {
    const GPtrArray *sections = listed_sections(self);
    AdwComboRow *row = ADW_COMBO_ROW(self->section_row);
    GListModel *old = adw_combo_row_get_model(row);
    gboolean same = old != NULL && g_list_model_get_n_items(old) == sections->len;
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    for (guint i = 0; i < sections->len; i++) {
        gtk_string_list_append(names, name_at(sections, i));
        same = same && g_str_equal(gtk_string_list_get_string(GTK_STRING_LIST(old), i),
                                   name_at(sections, i));
    }
    if (!same) {
        adw_combo_row_set_model(row, G_LIST_MODEL(names));
        light(self, -1);
    }
}

/* Leaves out the layers of all sections but that of @shape, or of none if it is -1. */
static void isolate(KfSurfacePage *self, int shape) {
    g_autoptr(KfDrawing) drawing = kf_drawing_copy(kf_document_get_drawing(self->document));
    gboolean changed = FALSE;
    for (guint i = 0; i < drawing->sections->len; i++) {
        int other = kf_drawing_section_shape(drawing, drawing->sections->pdata[i]);
        if (other < 0)
            continue;
        KfLayer *layer = kf_drawing_layer(drawing, kf_drawing_shape(drawing, other)->layer);
        gboolean excluded = shape >= 0 && other != shape;
        changed = changed || layer->excluded != excluded;
        layer->excluded = excluded;
    }
    if (changed)
        kf_document_set_drawing(self->document, drawing);
    self->isolated = shape >= 0;
}

static void on_open_section(GSimpleAction *action, GVariant *parameter, gpointer page) {
    KfSurfacePage *self = page;
    const GPtrArray *sections = listed_sections(self);
    guint index = adw_combo_row_get_selected(ADW_COMBO_ROW(self->section_row));
    const KfDrawing *drawing = kf_document_get_drawing(self->document);
    int shape =
        index < sections->len ? kf_drawing_section_shape(drawing, sections->pdata[index]) : -1;
    if (shape < 0) {
        kf_window_toast(self->window, _("The drawing has no curve for this section"));
        return;
    }
    KfBox box = kf_drawing_shape(drawing, shape)->contour->box;
    KfSettings settings = *kf_document_get_settings(self->document);
    if (self->look.panes != KF_PANES_UNFAIRED)
        settings.fair = kf_surface_page_fairing(self);
    kf_window_show_view(self->window, "profile");
    kf_document_begin_step(self->document);
    kf_document_set_settings(self->document, &settings);
    isolate(self, shape);
    kf_document_end_step(self->document, TRUE);
    KfCanvas *canvas = kf_window_get_canvas(self->window);
    kf_canvas_show_box(canvas, kf_box_grow(box, ROOM_SHARE * kf_vec2_length(kf_box_size(box))));
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
}

static void on_show_surface(GSimpleAction *action, GVariant *parameter, gpointer page) {
    KfSurfacePage *self = page;
    if (self->isolated)
        isolate(self, -1);
    kf_window_show_view(self->window, KF_SURFACE_VIEW);
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
}

static void on_picked(KfSurfacePage *self, int index, gboolean twice) {
    if (index >= 0)
        adw_combo_row_set_selected(ADW_COMBO_ROW(self->section_row), index);
    light(self, index);
    if (index >= 0 && twice)
        g_action_group_activate_action(G_ACTION_GROUP(self->window), "open-section", NULL);
}

void kf_surface_page_add_section_actions(KfSurfacePage *self) {
    static const GActionEntry actions[] = {{.name = "open-section", .activate = on_open_section},
                                           {.name = "show-surface", .activate = on_show_surface}};
    g_action_map_add_action_entries(G_ACTION_MAP(self->window), actions, G_N_ELEMENTS(actions),
                                    self);
    g_signal_connect_object(self->section_row, "notify::selected", G_CALLBACK(on_row_selected),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->area, "section-picked", G_CALLBACK(on_picked), self);
}
