#include "app/inspector/kf-piece-table.h"

#include "app/inspector/kf-row-list.h"
#include "render/profile/kf-columns.h"

#define COLUMN_KEY "kf-column"
#define ITEM_KEY "kf-item"

/* A new profile keeps the rows and only rewrites their text, and only while the table shows. */
struct _KfPieceTable {
    AdwBin parent_instance;
    GtkColumnView *view;
    GtkSingleSelection *selection;
    KfRowList *rows;

    KfInspector *inspector;
    GHashTable *cells;  /* the GtkListItem that exist */
    guint hovered;      /* a row, or GTK_INVALID_LIST_POSITION */
    gboolean following; /* the table is being changed to suit the document */
    gboolean leading;   /* the other way round */
};

G_DEFINE_FINAL_TYPE(KfPieceTable, kf_piece_table, ADW_TYPE_BIN)

static KfPlace place_of(KfPieceTable *self, guint row) {
    const KfInspection *inspection = self->inspector->overlay.inspection;
    return inspection != NULL ? kf_inspection_at_number(inspection, row) : (KfPlace){0};
}

static guint row_of(KfPieceTable *self, KfPlace place) {
    return kf_inspector_has(self->inspector, place)
               ? kf_inspection_number(self->inspector->overlay.inspection, place)
               : GTK_INVALID_LIST_POSITION;
}

static void mark_cell(KfPieceTable *self, GtkListItem *item) {
    guint row = gtk_list_item_get_position(item);
    if (row == self->hovered && row != GTK_INVALID_LIST_POSITION)
        gtk_widget_add_css_class(gtk_list_item_get_child(item), "cursor");
    else
        gtk_widget_remove_css_class(gtk_list_item_get_child(item), "cursor");
}

static void fill_cell(KfPieceTable *self, GtkListItem *item) {
    KfColumn column = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(item), COLUMN_KEY));
    KfPlace place = place_of(self, gtk_list_item_get_position(item));
    g_autofree char *text =
        place.valid ? kf_column_text(column, &self->inspector->overlay, place) : NULL;
    gtk_inscription_set_text(GTK_INSCRIPTION(gtk_list_item_get_child(item)), text);
    mark_cell(self, item);
}

static void each_cell(KfPieceTable *self, void (*func)(KfPieceTable *, GtkListItem *)) {
    GHashTableIter iter;
    gpointer item = NULL;
    g_hash_table_iter_init(&iter, self->cells);
    while (g_hash_table_iter_next(&iter, &item, NULL))
        func(self, item);
}

static void on_setup(KfPieceTable *self, GtkListItem *item, GObject *factory) {
    gpointer column = g_object_get_data(factory, COLUMN_KEY);
    GtkWidget *cell = g_object_new(GTK_TYPE_INSCRIPTION, "xalign", 0.0, "min-chars",
                                   kf_column_width(GPOINTER_TO_UINT(column)), NULL);
    g_object_set_data(G_OBJECT(item), COLUMN_KEY, column);
    g_object_set_data(G_OBJECT(cell), ITEM_KEY, item);
    gtk_list_item_set_child(item, cell);
}

static void on_bind(KfPieceTable *self, GtkListItem *item) {
    g_hash_table_add(self->cells, item);
    fill_cell(self, item);
}

static void on_unbind(KfPieceTable *self, GtkListItem *item) {
    g_hash_table_remove(self->cells, item);
}

static void scroll_to(KfPieceTable *self, guint row) {
    GtkWidget *list = gtk_widget_get_last_child(GTK_WIDGET(self->view));
    if (!self->leading && row < g_list_model_get_n_items(G_LIST_MODEL(self->rows)))
        gtk_widget_activate_action(list, "list.scroll-to-item", "u", row);
}

static void follow_cursor(KfPieceTable *self) {
    guint row = row_of(self, kf_document_get_cursor(self->inspector->document));
    if (row == self->hovered || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->hovered = row;
    each_cell(self, mark_cell);
    scroll_to(self, row);
}

static void follow_selection(KfPieceTable *self) {
    guint row = row_of(self, kf_document_get_piece(self->inspector->document));
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->following = TRUE;
    gtk_single_selection_set_selected(self->selection, row);
    self->following = FALSE;
    scroll_to(self, row);
}

static void follow_profile(KfPieceTable *self) {
    const KfOverlay *overlay = &self->inspector->overlay;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    for (guint i = 0; i < KF_N_COLUMNS; i++) {
        g_autoptr(GtkColumnViewColumn) column =
            g_list_model_get_item(gtk_column_view_get_columns(self->view), i);
        g_autofree char *title = kf_column_title(i, overlay->units);
        gtk_column_view_column_set_title(column, title);
    }
    each_cell(self, fill_cell);
    self->following = TRUE;
    kf_row_list_set_length(
        self->rows, overlay->inspection != NULL ? kf_inspection_count(overlay->inspection) : 0);
    follow_selection(self);
}

static void on_selected(KfPieceTable *self) {
    if (self->following)
        return;
    KfPlace place = place_of(self, gtk_single_selection_get_selected(self->selection));
    self->leading = TRUE;
    kf_document_set_piece(self->inspector->document, place);
    kf_inspector_reveal(self->inspector, place);
    kf_inspector_move_tool(self->inspector, place);
    self->leading = FALSE;
}

static void hover_row(KfPieceTable *self, guint row) {
    self->leading = TRUE;
    if (row != self->hovered)
        kf_document_set_cursor(self->inspector->document, place_of(self, row));
    self->leading = FALSE;
}

static void on_motion(KfPieceTable *self, double x, double y) {
    GtkWidget *cell = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    GtkListItem *item = cell != NULL ? g_object_get_data(G_OBJECT(cell), ITEM_KEY) : NULL;
    hover_row(self, item != NULL ? gtk_list_item_get_position(item) : GTK_INVALID_LIST_POSITION);
}

static void on_leave(KfPieceTable *self) { hover_row(self, GTK_INVALID_LIST_POSITION); }

static void kf_piece_table_dispose(GObject *object) {
    KF_PIECE_TABLE(object)->following = TRUE;
    gtk_widget_dispose_template(GTK_WIDGET(object), KF_TYPE_PIECE_TABLE);
    G_OBJECT_CLASS(kf_piece_table_parent_class)->dispose(object);
}

static void kf_piece_table_finalize(GObject *object) {
    g_hash_table_unref(KF_PIECE_TABLE(object)->cells);
    G_OBJECT_CLASS(kf_piece_table_parent_class)->finalize(object);
}

static void kf_piece_table_class_init(KfPieceTableClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = kf_piece_table_dispose;
    G_OBJECT_CLASS(klass)->finalize = kf_piece_table_finalize;
    g_type_ensure(KF_TYPE_ROW_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/app/kerf/Kerf/inspector/kf-piece-table.ui");
    gtk_widget_class_bind_template_child(widget_class, KfPieceTable, view);
    gtk_widget_class_bind_template_child(widget_class, KfPieceTable, selection);
    gtk_widget_class_bind_template_child(widget_class, KfPieceTable, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, follow_profile);
}

static void follow(KfPieceTable *self, gpointer source, const char *signal, GCallback handler) {
    g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

static void kf_piece_table_init(KfPieceTable *self) {
    self->cells = g_hash_table_new(NULL, NULL);
    self->hovered = GTK_INVALID_LIST_POSITION;
    self->following = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < KF_N_COLUMNS; i++) {
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_object_set_data(G_OBJECT(factory), COLUMN_KEY, GUINT_TO_POINTER(i));
        follow(self, factory, "setup", G_CALLBACK(on_setup));
        follow(self, factory, "bind", G_CALLBACK(on_bind));
        follow(self, factory, "unbind", G_CALLBACK(on_unbind));
        g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new("", factory);
        gtk_column_view_column_set_expand(column, TRUE);
        gtk_column_view_append_column(self->view, column);
    }
}

GtkWidget *kf_piece_table_new(KfInspector *inspector) {
    KfPieceTable *self = g_object_new(KF_TYPE_PIECE_TABLE, NULL);
    self->inspector = inspector;
    follow(self, inspector, "changed", G_CALLBACK(follow_profile));
    follow(self, inspector->document, "selection-changed", G_CALLBACK(follow_selection));
    follow(self, inspector->document, "cursor-changed", G_CALLBACK(follow_cursor));
    return GTK_WIDGET(self);
}
