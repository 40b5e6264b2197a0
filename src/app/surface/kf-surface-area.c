#include "app/surface/kf-surface-area.h"

#include "app/canvas/kf-style.h"
#include "app/surface/kf-surface-paint.h"

#define TURN_PER_PX 0.008 /* rad */
#define KEY_STEP 24       /* px that a key press stands for */
#define ZOOM_STEP 1.2
#define LEAST_ZOOM 0.05
#define MOST_ZOOM 2000 /* single precision still holds a pixel */
#define CLICK_SLOP 3   /* px */
#define PICTURE_SCALE 2

struct _KfSurfaceArea {
    GtkDrawingArea parent_instance;
    KfSurfacePicture picture;
    KfRelief *relief;
    gboolean tried_gl, loaded;
    gboolean framed; /* all of the surface shows, until the user moves it */
    KfVec2 pointer, dragged;
    double pinched;
};

G_DEFINE_FINAL_TYPE(KfSurfaceArea, kf_surface_area, GTK_TYPE_DRAWING_AREA)

static KfVec2 size_of(KfSurfaceArea *self) {
    return (KfVec2){gtk_widget_get_width(GTK_WIDGET(self)),
                    gtk_widget_get_height(GTK_WIDGET(self))};
}

/* The pane under @px, or else any that shows. */
static KfBox pane_at(KfSurfaceArea *self, KfVec2 px) {
    KfBox first = kf_surface_pane(&self->picture.look, KF_RELIEF_UNFAIRED, size_of(self));
    KfBox second = kf_surface_pane(&self->picture.look, KF_RELIEF_FAIRED, size_of(self));
    return kf_box_is_empty(first) || kf_box_contains(second, px) ? second : first;
}

gboolean kf_surface_area_is_shaded(KfSurfaceArea *self) {
    if (!self->tried_gl)
        self->picture.gl = kf_surface_gl_new(gtk_widget_get_display(GTK_WIDGET(self)));
    self->tried_gl = TRUE;
    return self->picture.gl != NULL;
}

static void paint(KfSurfaceArea *self, cairo_t *cr, KfVec2 size, int scale) {
    if (self->relief != NULL && !self->loaded && kf_surface_area_is_shaded(self))
        kf_surface_gl_load(self->picture.gl, self->relief);
    self->loaded = TRUE;
    if (self->relief != NULL && self->framed)
        kf_surface_frame(&self->picture, pane_at(self, (KfVec2){0, 0}));
    kf_surface_paint(&self->picture, cr, size, kf_style_get_theme(), scale);
}

void kf_surface_area_paint(cairo_t *cr, double width, double height, gpointer data) {
    paint(data, cr, (KfVec2){width, height}, PICTURE_SCALE);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    paint(KF_SURFACE_AREA(area), cr, (KfVec2){width, height},
          gtk_widget_get_scale_factor(GTK_WIDGET(area)));
}

void kf_surface_area_set_relief(KfSurfaceArea *self, KfRelief *relief) {
    g_clear_pointer(&self->relief, kf_relief_free);
    self->picture.relief = self->relief = relief;
    self->loaded = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const KfRelief *kf_surface_area_get_relief(KfSurfaceArea *self) { return self->relief; }

void kf_surface_area_set_look(KfSurfaceArea *self, const KfLook *look) {
    self->picture.look = *look;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kf_surface_area_view_from(KfSurfaceArea *self, const char *name) {
    static const struct {
        const char *name;
        double yaw, pitch;
    } views[] = {{"top", 0, G_PI_2}, {"front", 0, 0}, {"side", G_PI_2, 0}, {"corner", -0.6, 0.75}};
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        if (g_str_equal(views[i].name, name)) {
            self->picture.orbit.yaw = views[i].yaw;
            self->picture.orbit.pitch = views[i].pitch;
        }
    }
    self->framed = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void moved(KfSurfaceArea *self) {
    self->framed = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void move(KfSurfaceArea *self, KfVec2 px, gboolean pan) {
    KfOrbit *orbit = &self->picture.orbit;
    if (pan) {
        kf_orbit_pan(orbit, pane_at(self, self->pointer), px);
    } else {
        orbit->yaw -= px.x * TURN_PER_PX;
        orbit->pitch = CLAMP(orbit->pitch + px.y * TURN_PER_PX, -G_PI_2, G_PI_2);
    }
    moved(self);
}

/* What shows at @px stays there. */
static void zoom(KfSurfaceArea *self, KfVec2 px, double factor) {
    KfOrbit *orbit = &self->picture.orbit;
    KfBox pane = pane_at(self, px);
    KfVec2 off = kf_vec2_sub(px, kf_box_centre(pane));
    kf_orbit_pan(orbit, pane, kf_vec2_scale(off, -1));
    orbit->zoom = CLAMP(orbit->zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    kf_orbit_pan(orbit, pane, off);
    moved(self);
}

static void on_motion(KfSurfaceArea *self, double x, double y) { self->pointer = (KfVec2){x, y}; }

static void on_drag_begin(KfSurfaceArea *self) {
    self->dragged = (KfVec2){0, 0};
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag(KfSurfaceArea *self, double x, double y, GtkGestureSingle *drag) {
    KfVec2 total = {x, y};
    if (kf_vec2_length(self->dragged) == 0 && kf_vec2_length(total) <= CLICK_SLOP)
        return;
    gboolean pan =
        gtk_gesture_single_get_current_button(drag) != GDK_BUTTON_PRIMARY ||
        (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK);
    move(self, kf_vec2_sub(total, self->dragged), pan);
    self->dragged = total;
}

static void on_released(KfSurfaceArea *self, int n_press, double x, double y) {
    if (kf_vec2_length(self->dragged) == 0)
        g_signal_emit_by_name(self, "section-picked",
                              kf_surface_pick(&self->picture, size_of(self), (KfVec2){x, y}),
                              n_press == 2);
}

static gboolean on_scroll(KfSurfaceArea *self, double dx, double dy,
                          GtkEventControllerScroll *scroll) {
    gboolean wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    zoom(self, self->pointer, pow(ZOOM_STEP, wheel ? -dy : -dy / KEY_STEP));
    return TRUE;
}

static void on_pinch_begin(KfSurfaceArea *self) { self->pinched = 1; }

static void on_pinch(KfSurfaceArea *self, double scale, GtkGesture *pinch) {
    KfVec2 at = self->pointer;
    gtk_gesture_get_bounding_box_center(pinch, &at.x, &at.y);
    zoom(self, at, scale / self->pinched);
    self->pinched = scale;
}

static gboolean on_key(KfSurfaceArea *self, guint key, guint code, GdkModifierType state) {
    static const char *const views[] = {"all", "top", "front", "side", "corner"};
    KfVec2 way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                  (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    gunichar sign = gdk_keyval_to_unicode(key);
    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    if (kf_vec2_length(way) > 0)
        move(self, kf_vec2_scale(way, KEY_STEP), (state & GDK_SHIFT_MASK) != 0);
    else if (sign == '+' || sign == '=' || sign == '-')
        zoom(self, kf_box_centre(pane_at(self, self->pointer)),
             sign == '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (sign >= '0' && sign - '0' < G_N_ELEMENTS(views))
        kf_surface_area_view_from(self, views[sign - '0']);
    else
        return FALSE;
    return TRUE;
}

static gpointer add_input(KfSurfaceArea *self, gpointer controller, const char *signal,
                          GCallback handler) {
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

static void kf_surface_area_dispose(GObject *object) {
    KfSurfaceArea *self = KF_SURFACE_AREA(object);
    g_clear_pointer(&self->picture.gl, kf_surface_gl_free);
    g_clear_pointer(&self->relief, kf_relief_free);
    self->picture.relief = NULL;
    G_OBJECT_CLASS(kf_surface_area_parent_class)->dispose(object);
}

static void kf_surface_area_class_init(KfSurfaceAreaClass *klass) {
    G_OBJECT_CLASS(klass)->dispose = kf_surface_area_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "canvas");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("section-picked", KF_TYPE_SURFACE_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_BOOLEAN);
}

static void kf_surface_area_init(KfSurfaceArea *self) {
    self->picture.orbit.zoom = 1;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    kf_style_watch(self, G_CALLBACK(gtk_widget_queue_draw));
    add_input(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    add_input(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    add_input(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll));
    add_input(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_released));
    gpointer drag = add_input(self, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_drag));
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    gpointer pinch = add_input(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
}
