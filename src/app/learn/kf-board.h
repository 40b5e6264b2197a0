/* What one run of a lesson shows: a picture, a plot and a few numbers. The picture is kept in mm,
 * so that it can be added to a scene at any zoom. */
#pragma once

#include "render/kf-plot.h"

#define KF_BOARD_READINGS 4

typedef struct {
    char *label, *value;
} KfReading;

typedef struct {
    const KfTheme *theme;
    double scale; /* of text and strokes */
    KfPlot *plot; /* may be NULL, and may be taken */
    guint n_readings;
    KfReading readings[KF_BOARD_READINGS];
    GArray *items; /* private */
} KfBoard;

KfBoard *kf_board_new(const KfTheme *theme, double scale);
void kf_board_free(KfBoard *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBoard, kf_board_free)
void kf_board_draw(const KfBoard *self, KfScene *scene);

/* Pens that can be seen from the back of a room. */
static inline KfPen kf_pen_bold(KfColor color) { return (KfPen){color, 2.6F, FALSE}; }
static inline KfPen kf_pen_thin(KfColor color) { return (KfPen){color, 1.2F, FALSE}; }
static inline KfPen kf_pen_dashed(KfColor color) { return (KfPen){color, 1.4F, TRUE}; }

/* As in kf-scene.h. */
void kf_board_arc(KfBoard *self, KfArc arc, KfPen pen);
void kf_board_line(KfBoard *self, KfVec2 a, KfVec2 b, KfPen pen);
void kf_board_circle(KfBoard *self, KfVec2 centre, double radius, KfPen pen);
void kf_board_polyline(KfBoard *self, const KfVec2 *points, guint n, KfPen pen);
void kf_board_path(KfBoard *self, const KfPath *path, KfPen pen);
void kf_board_curve(KfBoard *self, KfContour *contour, KfPen pen);
void kf_board_mark(KfBoard *self, KfVec2 at, KfMark mark, float size, KfColor color);
void kf_board_arrow(KfBoard *self, KfVec2 from, KfVec2 to, KfPen pen);
void kf_board_label(KfBoard *self, KfVec2 at, KfColor color, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/** Starts the board's plot, and returns it for filling. */
KfPlot *kf_board_plot(KfBoard *self, const char *x_title, const char *y_title);
/** Adds a live number under the translated @label. */
void kf_board_read(KfBoard *self, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);
void kf_board_read_length(KfBoard *self, const char *label, double mm);
