/* A widget that shows a KfPlot. */
#pragma once

#include "render/kf-plot.h"

#include <gtk/gtk.h>

#define KF_TYPE_PLOT_VIEW (kf_plot_view_get_type())
G_DECLARE_FINAL_TYPE(KfPlotView, kf_plot_view, KF, PLOT_VIEW, GtkWidget)

/** Returns a new plot, or NULL for none. */
typedef KfPlot *(*KfPlotFunc)(const KfTheme *theme, gpointer data);

/** @build is called when the view is next painted after a change of theme or a refresh. */
GtkWidget *kf_plot_view_new(KfPlotFunc build, gpointer data);
void kf_plot_view_refresh(KfPlotView *self);
/** A KfPaintFunc for the plot view @data. */
void kf_plot_view_paint(cairo_t *cr, double width, double height, gpointer data);

/* Signals, with the x under the pointer or the keyboard's cursor:
 *   "hover" (double)   NAN on leaving
 *   "pick" (double)    a click, or Enter */

/** Marks @x with a line and @text, which may be NULL; NAN for none. The plot is not built again. */
void kf_plot_view_set_cursor(KfPlotView *self, double x, const char *text);
/** Shades the stretch from @from to @to; NAN for none. */
void kf_plot_view_set_highlight(KfPlotView *self, double from, double to);
/** Lets the wheel zoom along x, a drag pan, and a double click show all again. */
void kf_plot_view_set_zoomable(KfPlotView *self, gboolean zoomable);
void kf_plot_view_reset_zoom(KfPlotView *self);
