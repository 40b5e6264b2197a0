#include "app/canvas/kf-plot-view.h"

#include "app/canvas/kf-style.h"
#include "render/kf-grid.h"

#include <glib/gi18n.h>

#define WHEEL_ZOOM 1.3
#define KEY_STEP 4      /* px that an arrow key moves the cursor */
#define CLICK_SLOP 4    /* px that a click may move */
#define LEAST_ZOOM 1e-7 /* of the whole range */

struct _KfPlotView {
    GtkWidget parent_instance;
    KfPlotFunc build;
    gpointer data;
    KfPlot *plot;
    gboolean stale;
    cairo_surface_t *image; /* of the plot, without cursor and highlight */

    double cursor, highlight[2];
    char *cursor_text;
    gboolean zoomable;
    double zoom[2], whole[2]; /* the x shown, NAN for all; and all of it */
    double pointer_x, dragged;
};

enum { HOVER, PICK, N_SIGNALS };
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(KfPlotView, kf_plot_view, GTK_TYPE_WIDGET)

static void repaint(KfPlotView *self) {
    g_clear_pointer(&self->image, cairo_surface_destroy);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kf_plot_view_refresh(KfPlotView *self) {
    self->stale = TRUE;
    repaint(self);
}

static double x_at(KfPlotView *self, double px) {
    return kf_plot_to_data(self->plot, (KfVec2){px, 0}).x;
}

static double px_of(KfPlotView *self, double x) {
    return kf_plot_to_screen(self->plot, (KfVec2){x, 1}).x;
}

static void paint_plot(KfPlotView *self, cairo_t *cr, double width, double height) {
    if (self->stale) {
        kf_plot_free(self->plot);
        self->plot = self->build(kf_style_get_theme(), self->data);
        self->stale = FALSE;
    }
    if (self->plot == NULL)
        return;
    kf_plot_zoom(self->plot, self->zoom[0], self->zoom[1]);
    kf_plot_paint(self->plot, cr, width, height, kf_style_get_theme());
    if (isnan(self->zoom[0])) {
        self->whole[0] = x_at(self, kf_plot_get_frame(self->plot).min.x);
        self->whole[1] = x_at(self, kf_plot_get_frame(self->plot).max.x);
    }
}

void kf_plot_view_paint(cairo_t *cr, double width, double height, gpointer data) {
    paint_plot(data, cr, width, height);
    repaint(data); /* The plot's frame is now that of the picture, not of the widget. */
}

static void paint_marks(KfPlotView *self, cairo_t *cr) {
    const KfTheme *theme = kf_style_get_theme();
    KfBox frame = kf_plot_get_frame(self->plot);
    KfVec2 size = kf_box_size(frame);
    KfView view = kf_view_pixels(size.x, size.y);
    g_autoptr(KfScene) scene = kf_scene_new(&view, theme);
    double from = floor(px_of(self, self->highlight[0]) - frame.min.x);
    double to = ceil(px_of(self, self->highlight[1]) - frame.min.x);
    if (from <= size.x && to >= 0)
        kf_scene_add_pixel_box(scene, (KfBox){{fmax(from, 0), 0}, {fmin(to, size.x), size.y}},
                               kf_color_alpha(theme->accent, 0.18F));
    double x = floor(px_of(self, self->cursor) - frame.min.x);
    if (x >= 0 && x <= size.x) {
        kf_scene_add_pixel_box(scene, (KfBox){{x, 0}, {x + 1, size.y}}, theme->text);
        kf_scene_add_label(scene, (KfVec2){x, 0}, self->cursor_text, theme->text);
    }
    cairo_translate(cr, frame.min.x, frame.min.y);
    kf_scene_paint(scene, cr);
}

static void kf_plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    KfPlotView *self = KF_PLOT_VIEW(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    if (width <= 0 || height <= 0)
        return;
    if (self->image == NULL) {
        self->image = kf_image_new(width, height, gtk_widget_get_scale_factor(widget));
        cairo_t *cr = cairo_create(self->image);
        paint_plot(self, cr, width, height);
        cairo_destroy(cr);
    }
    if (self->plot == NULL)
        return;
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    cairo_set_source_surface(cr, self->image, 0, 0);
    cairo_paint(cr);
    paint_marks(self, cr);
    cairo_destroy(cr);
}

static void kf_plot_view_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    repaint(KF_PLOT_VIEW(widget));
}

void kf_plot_view_set_cursor(KfPlotView *self, double x, const char *text) {
    if (isnan(x) && isnan(self->cursor))
        return;
    self->cursor = x;
    g_free(self->cursor_text);
    self->cursor_text = g_strdup(text);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kf_plot_view_set_highlight(KfPlotView *self, double from, double to) {
    self->highlight[0] = from;
    self->highlight[1] = to;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kf_plot_view_set_zoomable(KfPlotView *self, gboolean zoomable) {
    self->zoomable = zoomable;
    gtk_widget_set_focusable(GTK_WIDGET(self), zoomable);
}

void kf_plot_view_reset_zoom(KfPlotView *self) {
    self->zoom[0] = self->zoom[1] = NAN;
    repaint(self);
}

/* Shows what now lies from @left to @right px, kept within the whole range. */
static void show_pixels(KfPlotView *self, double left, double right) {
    double from = x_at(self, left), span = x_at(self, right) - from;
    double whole = self->whole[1] - self->whole[0];
    if (span >= whole) {
        kf_plot_view_reset_zoom(self);
    } else if (span > LEAST_ZOOM * whole && self->image != NULL) {
        self->zoom[0] = CLAMP(from, self->whole[0], self->whole[1] - span);
        self->zoom[1] = self->zoom[0] + span;
        repaint(self);
    }
}

static void zoom_at(KfPlotView *self, double px, double factor) {
    KfBox frame = kf_plot_get_frame(self->plot);
    show_pixels(self, px + (frame.min.x - px) / factor, px + (frame.max.x - px) / factor);
}

static void emit_at(KfPlotView *self, guint signal, double px) {
    if (self->plot == NULL)
        return;
    KfBox frame = kf_plot_get_frame(self->plot);
    self->pointer_x = CLAMP(px, frame.min.x, frame.max.x);
    g_signal_emit(self, signals[signal], 0, x_at(self, self->pointer_x));
}

static void on_motion(KfPlotView *self, double x, double y) { emit_at(self, HOVER, x); }
static void on_leave(KfPlotView *self) { g_signal_emit(self, signals[HOVER], 0, (double)NAN); }

static gboolean on_scroll(KfPlotView *self, double dx, double dy) {
    if (!self->zoomable || self->plot == NULL)
        return FALSE;
    zoom_at(self, self->pointer_x, pow(WHEEL_ZOOM, -CLAMP(dy, -2, 2)));
    return TRUE;
}

static void on_drag(KfPlotView *self, double dx, double dy) {
    if (isnan(self->zoom[0]) || self->plot == NULL || self->image == NULL)
        return;
    KfBox frame = kf_plot_get_frame(self->plot);
    show_pixels(self, frame.min.x + self->dragged - dx, frame.max.x + self->dragged - dx);
    self->dragged = dx;
}

static void on_drag_end(KfPlotView *self, double dx, double dy, GtkGestureDrag *drag) {
    double x = 0;
    self->dragged = 0;
    if (hypot(dx, dy) < CLICK_SLOP && gtk_gesture_drag_get_start_point(drag, &x, NULL))
        emit_at(self, PICK, x);
}

static void on_pressed(KfPlotView *self, int n_press) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (n_press == 2 && self->zoomable)
        kf_plot_view_reset_zoom(self);
}

static gboolean on_key(KfPlotView *self, guint key, guint code, GdkModifierType modifiers) {
    if (self->plot == NULL || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return FALSE;
    double step = KEY_STEP * (modifiers & GDK_SHIFT_MASK ? 10 : 1);
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        emit_at(self, HOVER, self->pointer_x + (key == GDK_KEY_Left ? -step : step));
    else if (key == GDK_KEY_Return)
        emit_at(self, PICK, self->pointer_x);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
        on_scroll(self, 0, key == GDK_KEY_minus ? 1 : -1);
    else
        return FALSE;
    return TRUE;
}

static void kf_plot_view_finalize(GObject *object) {
    KfPlotView *self = KF_PLOT_VIEW(object);
    kf_plot_free(self->plot);
    g_clear_pointer(&self->image, cairo_surface_destroy);
    g_free(self->cursor_text);
    G_OBJECT_CLASS(kf_plot_view_parent_class)->finalize(object);
}

static void kf_plot_view_class_init(KfPlotViewClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = kf_plot_view_finalize;
    widget_class->snapshot = kf_plot_view_snapshot;
    widget_class->size_allocate = kf_plot_view_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "plot");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    signals[HOVER] = g_signal_new("hover", KF_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
    signals[PICK] = g_signal_new("pick", KF_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static gpointer add_controller(KfPlotView *self, gpointer controller, const char *signal,
                               GCallback handler) {
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    g_signal_connect_swapped(controller, signal, handler, self);
    return controller;
}

static void kf_plot_view_init(KfPlotView *self) {
    self->stale = TRUE;
    self->cursor = self->highlight[0] = self->highlight[1] = self->zoom[0] = self->zoom[1] = NAN;
    gtk_widget_set_hexpand(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Plot"),
                                   -1);
    kf_style_watch(self, G_CALLBACK(kf_plot_view_refresh));
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(repaint), NULL);
    gpointer motion =
        add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gpointer drag =
        add_controller(self, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_drag));
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    add_controller(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed));
    add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                   "scroll", G_CALLBACK(on_scroll));
}

GtkWidget *kf_plot_view_new(KfPlotFunc build, gpointer data) {
    KfPlotView *self = g_object_new(KF_TYPE_PLOT_VIEW, NULL);
    self->build = build;
    self->data = data;
    return GTK_WIDGET(self);
}
