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
