/* Curves, measurements and drawings that several lessons need. */
#pragma once

#include "app/learn/kf-lesson.h"
#include "methods/compare/kf-hausdorff.h"

#include <glib/gi18n.h>

#define KF_DEGREES (180 / G_PI)
#define KF_DOT 7       /* px; of a joint or a point */
#define KF_SAMPLES 240 /* along a curve that is drawn or plotted point by point */

/** The clamped B-spline with these control points. */
KfContour *kf_kit_spline(const KfVec2 *points, guint n, int degree, GError **error);
/** The same, drawn with its control polygon. */
KfContour *kf_kit_draw_spline(KfBoard *board, const KfVec2 *points, guint n, int degree,
                              GError **error);
/** The point @distance to the left of @curve at @t. */
KfVec2 kf_kit_beside(const KfContour *curve, double t, double distance);
/** Copies @n arcs that follow on each other. */
KfPath *kf_kit_path(const KfArc *arcs, guint n);

/** The proven largest distance of a point of @from from @to. */
KfHausdorff kf_kit_furthest(KfContour *from, KfContour *to);
/** The proven two-sided distance; INFINITY for a path without length. */
double kf_kit_error(const KfPath *path, KfContour *curve);

/** The pieces in alternating colours, with their joints. */
void kf_kit_draw_pieces(KfBoard *board, const KfPath *path);
/** How far @path strays from @curve, as whiskers on which @error mm are as long as @reach mm.
 * A label gives the factor. */
void kf_kit_draw_whiskers(KfBoard *board, const KfPath *path, const KfContour *curve, double error,
                          double reach);
/** Plots, in µm over length along @curve, how far @path lies to the left of it, less @distance. */
void kf_kit_plot_error(KfPlot *plot, const KfPath *path, const KfContour *curve, double distance,
                       KfPen pen, const char *name);
/** Starts a plot for that, with rules at @tolerance unless it is 0. */
KfPlot *kf_kit_error_plot(KfBoard *board, double tolerance);
/** Plots curvature in 1/mm over length. */
void kf_kit_plot_curvature(KfPlot *plot, const KfContour *curve, KfPen pen, const char *name);
/** The parameter where @curve turns most sharply, to the left if @side is 1 or right if -1. */
double kf_kit_sharpest(const KfContour *curve, double side);
