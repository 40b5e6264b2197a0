#include "app/learn/kf-lesson-stage.h"

#include "app/canvas/kf-plot-view.h"
#include "app/canvas/kf-style.h"
#include "app/learn/kf-slide.h"

/* In px. */
#define REACH 16
#define HALO_SIZE 30
#define KEY_STEP 4

struct _KfLessonStage {
    GtkBox parent_instance;
    KfCanvas *canvas;
    GtkWidget *readings, *plot_bin;
    KfPlotView *plot;
    guint layer, tick;

    KfSlide slide; /* the lesson is NULL until one is shown */
    double scale;
    KfBoard *board;
    int handle;    /* under the pointer or chosen by key, or -1 */
    gboolean held; /* the pointer drags it */
    KfVec2 grip;   /* from the pointer to the handle */
};

G_DEFINE_FINAL_TYPE(KfLessonStage, kf_lesson_stage, GTK_TYPE_BOX)

static void show_readings(KfLessonStage *self) {
    GtkWidget *tile = gtk_widget_get_first_child(self->readings);
    for (guint i = 0; tile != NULL; i++, tile = gtk_widget_get_next_sibling(tile)) {
        gboolean used = i < self->board->n_readings;
        KfReading reading = self->board->readings[i];
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(tile)), used ? reading.value : "");
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(tile)), used ? reading.label : "");
        gtk_widget_set_tooltip_text(tile, reading.label);
        gtk_widget_set_visible(tile, used || i == 0);
    }
}

static void run(KfLessonStage *self) {
    g_clear_pointer(&self->board, kf_board_free);
    self->slide.theme = kf_style_get_theme();
    self->board =
        kf_lesson_run(self->slide.lesson, &self->slide.state, self->slide.theme, self->scale);
    show_readings(self);
    kf_canvas_redraw(self->canvas, self->layer);
    kf_plot_view_refresh(self->plot);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    KF_LESSON_STAGE(widget)->tick = 0;
    run(KF_LESSON_STAGE(widget));
    return G_SOURCE_REMOVE;
}

/* However fast the pointer moves, the lesson runs once for each frame. */
static void changed(KfLessonStage *self) {
    if (self->slide.lesson == NULL)
        return;
    if (self->tick == 0)
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    g_signal_emit_by_name(self, "changed");
}

static void draw(KfScene *scene, gpointer data) {
    KfLessonStage *self = data;
    if (self->board == NULL)
        return;
    if (self->handle >= 0)
        kf_scene_add_mark(scene, self->slide.state.at[self->handle], KF_MARK_DOT,
                          (float)(HALO_SIZE * self->scale),
                          kf_color_alpha(self->board->theme->accent, 0.3F));
    kf_board_draw(self->board, scene);
}

static KfPlot *take_plot(const KfTheme *theme, gpointer data) {
    KfLessonStage *self = data;
    return self->board != NULL ? g_steal_pointer(&self->board->plot) : NULL;
}

static void choose_handle(KfLessonStage *self, int handle) {
    if (handle != self->handle)
        kf_canvas_redraw(self->canvas, self->layer);
    self->handle = handle;
}

static void move_handle(KfLessonStage *self, KfVec2 to) {
    kf_lesson_move(self->slide.lesson, &self->slide.state, self->handle, to);
    changed(self);
}

static gboolean on_pointer(KfLessonStage *self, const KfPointer *pointer) {
    if (self->slide.lesson == NULL)
        return FALSE;
    if (pointer->kind == KF_POINTER_DRAG) {
        if (self->held)
            move_handle(self, kf_vec2_add(pointer->at, self->grip));
        return self->held;
    }
    double reach = REACH * self->scale / kf_canvas_get_view(self->canvas)->scale;
    int near = kf_lesson_pick(self->slide.lesson, &self->slide.state, pointer->at, reach);
    choose_handle(self, pointer->kind == KF_POINTER_LEAVE ? -1 : near);
    self->held = pointer->kind == KF_POINTER_PRESS && near >= 0;
    if (self->held)
        self->grip = kf_vec2_sub(self->slide.state.at[near], pointer->at);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), self->held          ? "grabbing"
                                                              : self->handle >= 0 ? "grab"
                                                                                  : NULL);
    return self->held;
}

/* The next handle of this step; after the last, none. */
static int next_handle(KfLessonStage *self) {
    const KfLessonHandle *handles = self->slide.lesson->handles;
    for (int i = self->handle + 1; handles[i].label != NULL; i++)
        if (kf_lesson_in_step(handles[i].steps, &self->slide.state))
            return i;
    return -1;
}

static gboolean on_key(KfLessonStage *self, guint key, guint code, GdkModifierType modifiers) {
    KfVec2 way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                  (key == GDK_KEY_Up) - (key == GDK_KEY_Down)};
    if (self->held || self->slide.lesson == NULL || (modifiers & GDK_ALT_MASK) != 0)
        return FALSE;
    if (key == GDK_KEY_space) {
        choose_handle(self, next_handle(self));
        return TRUE;
    }
    if (self->handle < 0 || kf_vec2_length(way) == 0)
        return FALSE;
    double px = KEY_STEP * (modifiers & GDK_SHIFT_MASK ? 5 : 1);
    move_handle(self, kf_vec2_mad(self->slide.state.at[self->handle], way,
                                  px / kf_canvas_get_view(self->canvas)->scale));
    return TRUE;
}

const KfLessonState *kf_lesson_stage_get_state(KfLessonStage *self) { return &self->slide.state; }

void kf_lesson_stage_show(KfLessonStage *self, const KfLesson *lesson, KfLessonState state) {
    self->slide.lesson = lesson;
    self->slide.state = state;
    self->handle = -1;
    self->held = FALSE;
    kf_canvas_show_box(self->canvas, kf_lesson_box(lesson, &state));
    run(self);
    g_signal_emit_by_name(self, "changed");
}

void kf_lesson_stage_turn(KfLessonStage *self, guint knob, double position) {
    kf_lesson_turn(self->slide.lesson, &self->slide.state, knob, position);
    changed(self);
}

void kf_lesson_stage_set_scale(KfLessonStage *self, double scale) {
    self->scale = scale;
    kf_canvas_set_text_scale(self->canvas, scale);
    changed(self);
}

void kf_lesson_stage_save(KfLessonStage *self, KfWindow *window, const char *what) {
    gboolean picture = g_str_equal(what, "picture");
    GtkWidget *part = picture ? GTK_WIDGET(self->canvas) : GTK_WIDGET(self->plot);
    if (picture || g_str_equal(what, "plot"))
        kf_window_save_picture(window, gtk_widget_get_width(part), gtk_widget_get_height(part),
                               picture ? kf_canvas_paint : kf_plot_view_paint, part);
    else
        kf_window_save_picture(window, KF_SLIDE_WIDTH, KF_SLIDE_HEIGHT, kf_slide_paint,
                               &self->slide);
}

static void kf_lesson_stage_dispose(GObject *object) {
    gtk_widget_dispose_template(GTK_WIDGET(object), KF_TYPE_LESSON_STAGE);
    g_clear_pointer(&KF_LESSON_STAGE(object)->board, kf_board_free);
    G_OBJECT_CLASS(kf_lesson_stage_parent_class)->dispose(object);
}

static void kf_lesson_stage_class_init(KfLessonStageClass *klass) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = kf_lesson_stage_dispose;
    g_type_ensure(KF_TYPE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/app/kerf/Kerf/learn/kf-lesson-stage.ui");
    gtk_widget_class_bind_template_child(widget_class, KfLessonStage, canvas);
    gtk_widget_class_bind_template_child(widget_class, KfLessonStage, readings);
    gtk_widget_class_bind_template_child(widget_class, KfLessonStage, plot_bin);
    g_signal_new("changed", KF_TYPE_LESSON_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void kf_lesson_stage_init(KfLessonStage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->scale = 1;
    self->handle = -1;
    self->layer = kf_canvas_add_layer(self->canvas, KF_DEPTH_PROFILE, draw, self);
    self->plot = KF_PLOT_VIEW(kf_plot_view_new(take_plot, self));
    adw_bin_set_child(ADW_BIN(self->plot_bin), GTK_WIDGET(self->plot));
    for (int i = 0; i < KF_BOARD_READINGS; i++) {
        g_autoptr(GtkBuilder) tile =
            gtk_builder_new_from_resource("/app/kerf/Kerf/learn/kf-reading.ui");
        gtk_box_append(GTK_BOX(self->readings), GTK_WIDGET(gtk_builder_get_object(tile, "tile")));
    }
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self->canvas), keys);
    g_signal_connect_swapped(self->canvas, "pointer", G_CALLBACK(on_pointer), self);
    kf_style_watch(self, G_CALLBACK(changed));
}
