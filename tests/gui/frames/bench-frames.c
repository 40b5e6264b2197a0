/* Measures the real window: bench-frames FILE.
 *
 * It is linked with all of the program, whose own main() gives way to this one. Each phase feeds
 * the window a change at every tick of a fast mouse. A stall is the longest turn of the main loop.
 * CPU times do not depend on what else the machine is doing; wall times do. */
#include "app/shell/kf-application.h"
#include "app/shell/kf-window.h"

#include <stdlib.h>
#include <time.h>

#define PHASE_SECONDS 3.0
#define TICK_MS 8
#define SETTLE_SECONDS 0.5
#define OFFSET_SHARE 0.02 /* of the drawing's size, or OFFSET_MOST, is the slider's sweep */
#define OFFSET_MOST 3.0   /* mm */

typedef struct {
    KfDocument *document;
    KfCanvas *canvas;
    KfView start;
    KfProfile *painted; /* the profile in the last frame */
    guint frames, results;
    double stall, stall_cpu;
} Bench;

/* @wave swings between -1 and 1. */
typedef void (*Move)(Bench *bench, double wave);

typedef struct {
    Bench *bench;
    Move move;
    double began;
} Phase;

static double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void turn_loop(Bench *bench) {
    double wall = seconds(CLOCK_MONOTONIC), cpu = seconds(CLOCK_THREAD_CPUTIME_ID);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(500);
    else
        bench->stall = fmax(bench->stall, seconds(CLOCK_MONOTONIC) - wall);
    bench->stall_cpu = fmax(bench->stall_cpu, seconds(CLOCK_THREAD_CPUTIME_ID) - cpu);
}

static void run_for(Bench *bench, double duration) {
    for (double end = seconds(CLOCK_MONOTONIC) + duration; seconds(CLOCK_MONOTONIC) < end;)
        turn_loop(bench);
}

static void wait_for_picture(Bench *bench) {
    const double patience = 120;
    double end = seconds(CLOCK_MONOTONIC) + patience;
    while (bench->painted == NULL || bench->painted->drawing->shapes->len == 0 ||
           !kf_document_is_current(bench->document) || !kf_canvas_is_settled(bench->canvas) ||
           bench->painted != kf_document_get_profile(bench->document)) {
        if (seconds(CLOCK_MONOTONIC) > end) {
            g_printerr("No picture came\n");
            exit(EXIT_FAILURE);
        }
        turn_loop(bench);
    }
}

static void on_after_paint(Bench *bench) {
    KfProfile *profile = kf_document_get_profile(bench->document);
    bench->frames++;
    if (profile == NULL || profile == bench->painted)
        return;
    bench->results++;
    g_clear_pointer(&bench->painted, kf_profile_unref);
    bench->painted = kf_profile_ref(profile);
}

static void pan(Bench *bench, double wave) {
    KfView view = kf_view_pan(&bench->start, (KfVec2){200 * wave, 80 * wave});
    kf_canvas_look_at(bench->canvas, view.centre, view.scale);
}

static void zoom(Bench *bench, double wave) {
    kf_canvas_look_at(bench->canvas, bench->painted->worst,
                      bench->start.scale * pow(100, fabs(wave)));
}

static void hover(Bench *bench, double wave) {
    guint n = kf_profile_track(bench->painted, 0)->path->n;
    double along = (wave + 1) / 2 * (n - 1);
    kf_document_set_cursor(bench->document, (KfPlace){TRUE, 0, (guint)along, fmod(along, 1)});
}

/* Opens the table, and points at pieces far apart in it. */
static void browse(Bench *bench, double wave) {
    guint track = (guint)(fabs(wave) * (bench->painted->tracks->len - 1));
    guint piece = (guint)(fabs(wave) * (kf_profile_track(bench->painted, track)->path->n - 1));
    gtk_widget_activate_action(GTK_WIDGET(bench->canvas), "win.plot", "s", "pieces");
    kf_document_set_cursor(bench->document, (KfPlace){TRUE, track, piece, 0.5});
}

static void slide_tolerance(Bench *bench, double wave) {
    KfSettings settings = *kf_document_get_settings(bench->document);
    settings.tolerance = 0.01 * pow(10, wave);
    kf_document_set_settings(bench->document, &settings);
}

static void slide_offset(Bench *bench, double wave) {
    KfSettings settings = *kf_document_get_settings(bench->document);
    settings.offset.distance =
        wave * fmin(OFFSET_SHARE * bench->start.width / bench->start.scale, OFFSET_MOST);
    kf_document_set_settings(bench->document, &settings);
}

/* The first shape changes its form a little, as when one of its points is dragged. */
static void reshape(Bench *bench, double wave) {
    g_autoptr(KfDrawing) drawing = kf_drawing_copy(kf_document_get_drawing(bench->document));
    g_autoptr(KfContour) contour = kf_contour_transform(
        kf_drawing_shape(drawing, 0)->contour, kf_affine_scale(1 + 2e-4 * wave, 1), 1, NULL);
    kf_drawing_replace(drawing, 0, contour, NULL);
    kf_document_set_drawing(bench->document, drawing);
}

static gboolean on_tick(gpointer data) {
    const Phase *phase = data;
    phase->move(phase->bench,
                sin(2 * G_PI * (seconds(CLOCK_MONOTONIC) - phase->began) / PHASE_SECONDS));
    return G_SOURCE_CONTINUE;
}

static void measure(Bench *bench, const char *name, Move move) {
    kf_canvas_look_at(bench->canvas, bench->start.centre, bench->start.scale);
    run_for(bench, SETTLE_SECONDS);
    wait_for_picture(bench);
    bench->frames = bench->results = 0;
    bench->stall = bench->stall_cpu = 0;
    Phase phase = {bench, move, seconds(CLOCK_MONOTONIC)};
    double all = seconds(CLOCK_PROCESS_CPUTIME_ID), own = seconds(CLOCK_THREAD_CPUTIME_ID);
    kf_document_begin_step(bench->document);
    guint tick = g_timeout_add(TICK_MS, on_tick, &phase);
    run_for(bench, PHASE_SECONDS);
    g_source_remove(tick);
    double per_frame = 1000.0 / MAX(bench->frames, 1);
    g_print("%-10s %9.1f %9.1f %9.1f %9.1f %9.1f %9.1f\n", name, bench->frames / PHASE_SECONDS,
            bench->results / PHASE_SECONDS, (seconds(CLOCK_THREAD_CPUTIME_ID) - own) * per_frame,
            (seconds(CLOCK_PROCESS_CPUTIME_ID) - all) * per_frame, 1000 * bench->stall,
            1000 * bench->stall_cpu);
    kf_document_end_step(bench->document, FALSE);
}

static void run(GtkWindow *window, const char *file, double began) {
    Bench bench = {.document = kf_window_get_document(KF_WINDOW(window)),
                   .canvas = kf_window_get_canvas(KF_WINDOW(window))};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_after_paint), &bench);
    wait_for_picture(&bench);
    bench.start = *kf_canvas_get_view(bench.canvas);
    g_print("%s: %u pieces on a canvas of %.0f x %.0f\n", file, bench.painted->n_pieces,
            bench.start.width, bench.start.height);
    g_print("First fitted picture after %.2f s (%.2f s of CPU)\n", seconds(CLOCK_MONOTONIC) - began,
            seconds(CLOCK_PROCESS_CPUTIME_ID));
    g_print("%-10s %9s %9s %9s %9s %9s %9s\n", "", "frames/s", "results/s", "main ms", "all ms",
            "stall ms", "its CPU");
    measure(&bench, "pan", pan);
    measure(&bench, "zoom", zoom);
    measure(&bench, "hover", hover);
    measure(&bench, "tolerance", slide_tolerance);
    measure(&bench, "offset", slide_offset);
    measure(&bench, "reshape", reshape);
    measure(&bench, "table", browse);
    g_signal_handlers_disconnect_by_data(clock, &bench);
    kf_profile_unref(bench.painted);
}

static void on_open(GtkApplication *application, GFile **files, int n, const char *hint,
                    const double *began) {
    g_autofree char *name = g_file_get_basename(files[0]);
    GtkWindow *window = gtk_application_get_windows(application)->data;
    run(window, name, *began);
    gtk_window_destroy(window);
}

int bench_main(int argc, char **argv) __asm__("__wrap_main");
int bench_main(int argc, char **argv) {
    /* Loading the libraries came before this; it is taken to have lasted as long as its CPU time.
     */
    double began = seconds(CLOCK_MONOTONIC) - seconds(CLOCK_PROCESS_CPUTIME_ID);
    g_autoptr(KfApplication) application = kf_application_new();
    g_signal_connect_after(application, "open", G_CALLBACK(on_open), &began);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
