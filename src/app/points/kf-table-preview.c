#include "app/points/kf-table-preview.h"

#include "app/canvas/kf-style.h"
#include "render/kf-scene.h"

#include <glib/gi18n.h>

#define ROWS 5
#define CELL_CHARACTERS 14
#define NAME_CHARACTERS 16
#define MARGIN 16         /* px */
#define MOST_MARKS 600    /* more points would hide the curve */
#define MOST_CORNERS 4000 /* of the line that stands for a long table */
#define DIGITS 5

char *kf_table_column_title(const KfTable *table, guint column) {
    const char *name = table->names[column];
    if (name == NULL)
        return g_strdup_printf(_("Column %u"), column + 1);
    g_autofree char *start =
        g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), NAME_CHARACTERS));
    return g_strdup_printf("%u: %s", column + 1, start);
}

static const char *role_of(const KfColumns *columns, int column) {
    static const char *const axes[] = {"X", "Y", "Z"};
    for (int i = 0; i < 3; i++)
        if (columns->axes[i] == column)
            return axes[i];
    return column == columns->section ? _("Section") : NULL;
}

static GtkWidget *put(GtkGrid *grid, guint column, int row, const char *text, const char *style) {
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "hexpand", TRUE, NULL);
    if (g_utf8_strlen(text, -1) > CELL_CHARACTERS)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", CELL_CHARACTERS,
                     "max-width-chars", CELL_CHARACTERS, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(grid, label, (int)column, row, 1, 1);
    return label;
}

void kf_table_preview_fill(GtkGrid *grid, const KfTable *table, const KfColumns *columns) {
    while (gtk_widget_get_first_child(GTK_WIDGET(grid)) != NULL)
        gtk_grid_remove(grid, gtk_widget_get_first_child(GTK_WIDGET(grid)));
    for (guint column = 0; column < table->n_columns; column++) {
        const char *role = role_of(columns, (int)column);
        g_autofree char *title = kf_table_column_title(table, column);
        gtk_widget_add_css_class(put(grid, column, 0, role != NULL ? role : "", "heading"),
                                 "accent");
        gtk_widget_add_css_class(put(grid, column, 1, title, "caption"), "dim-label");
        for (guint i = table->first, shown = 0; i < table->end && shown < ROWS; i++) {
            const KfRow *row = kf_cells_row(table->cells, i);
            if (!row->comment)
                put(grid, column, 2 + (int)shown++, kf_cells_at(table->cells, row, column)->text,
                    role != NULL ? "numeric" : "dim-label");
        }
    }
}

static guint count_points(const KfDrawing *drawing) {
    guint n = 0;
    for (guint i = 0; i < drawing->shapes->len; i++)
        n += kf_drawing_shape(drawing, i)->points->n;
    return n;
}

static void add_shape(KfScene *scene, const KfShape *shape, guint total) {
    const KfTheme *theme = kf_scene_get_theme(scene);
    const KfPoints *points = shape->points;
    KfPen pen = {theme->accent, 1.5F, FALSE};
    guint stride = total / MOST_CORNERS + 1;
    if (stride == 1)
        kf_scene_add_contour(scene, shape->contour, pen);
    for (guint i = stride; stride > 1 && i < points->n; i += stride)
        kf_scene_add_arc(
            scene, kf_arc_line(kf_vec3_xy(points->at[i - stride]), kf_vec3_xy(points->at[i])), pen);
    for (guint i = 0; total <= MOST_MARKS && i < points->n; i++)
        kf_scene_add_mark(scene, kf_vec3_xy(points->at[i]), KF_MARK_DOT, 3, theme->text);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const KfDrawing *drawing = data;
    KfView view = kf_view_fit(kf_drawing_box(drawing), width, height, MARGIN);
    g_autoptr(KfScene) scene = kf_scene_new(&view, kf_style_get_theme());
    guint total = count_points(drawing);
    for (guint i = 0; i < drawing->shapes->len; i++)
        add_shape(scene, kf_drawing_shape(drawing, i), total);
    kf_scene_paint(scene, cr);
}

void kf_table_preview_draw(GtkDrawingArea *area, KfDrawing *drawing) {
    if (drawing != NULL)
        gtk_drawing_area_set_draw_func(area, draw, kf_drawing_ref(drawing),
                                       (GDestroyNotify)kf_drawing_unref);
    else
        gtk_drawing_area_set_draw_func(area, NULL, NULL, NULL);
}

char *kf_table_preview_summary(const KfDrawing *drawing, KfUnit units) {
    guint n = count_points(drawing), n_shapes = drawing->shapes->len;
    KfVec2 size = kf_box_size(kf_drawing_box(drawing));
    g_autofree char *width = kf_length_text(size.x, units, DIGITS);
    g_autofree char *height = kf_length_text(size.y, units, DIGITS);
    g_autofree char *points = g_strdup_printf(ngettext("%u point", "%u points", n), n);
    g_autofree char *curves =
        drawing->sections->len > 0
            ? g_strdup_printf(ngettext("%u section", "%u sections", n_shapes), n_shapes)
        : n_shapes > 1 ? g_strdup_printf(ngettext("%u curve", "%u curves", n_shapes), n_shapes)
        : kf_drawing_shape(drawing, 0)->contour->closed ? g_strdup(_("a closed curve"))
                                                        : g_strdup(_("an open curve"));
    return g_strdup_printf("%s · %s · %s × %s", points, curves, width, height);
}
