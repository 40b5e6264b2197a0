/* A plot with axes, ticks, units and a legend, painted with cairo. Its ranges follow its data. */
#pragma once

#include "geometry/kf-vec.h"
#include "render/kf-scene.h"

typedef struct KfPlot KfPlot;

/** The titles carry their units, as in "Length (mm)". */
KfPlot *kf_plot_new(const char *x_title, const char *y_title);
void kf_plot_free(KfPlot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPlot, kf_plot_free)

void kf_plot_set_log(KfPlot *self, gboolean x, gboolean y);
/** Fixes the ranges; NAN leaves an end to the data. */
void kf_plot_set_range(KfPlot *self, KfBox range);
/** Scales text and strokes, for a projector. */
void kf_plot_set_text_scale(KfPlot *self, double scale);

/* Points are copied. A @name, which may be NULL, goes in the legend. */

/** A point with a NAN breaks the line. */
void kf_plot_add_line(KfPlot *self, const KfVec2 *points, guint n, KfPen pen, const char *name);
void kf_plot_add_marks(KfPlot *self, const KfVec2 *points, guint n, KfMark mark, float size,
                       KfColor color, const char *name);
void kf_plot_add_fill(KfPlot *self, const KfVec2 *points, guint n, KfColor color, const char *name);
/** A line across the whole plot at x = @at if @vertical, else at y = @at. */
void kf_plot_add_rule(KfPlot *self, gboolean vertical, double at, KfPen pen, const char *name);
void kf_plot_add_label(KfPlot *self, KfVec2 at, const char *text, KfColor color);

void kf_plot_paint(KfPlot *self, cairo_t *cr, double width, double height, const KfTheme *theme);
/* Between data and px, as last painted. */
KfVec2 kf_plot_to_screen(const KfPlot *self, KfVec2 data);
KfVec2 kf_plot_to_data(const KfPlot *self, KfVec2 px);
/** The px inside the axes, as last painted. */
KfBox kf_plot_get_frame(const KfPlot *self);
/** Shows only x from @from to @to, whatever the range; NAN shows all again. */
void kf_plot_zoom(KfPlot *self, double from, double to);
/** A line of text over the plot, before the legend. */
void kf_plot_set_caption(KfPlot *self, const char *caption);
