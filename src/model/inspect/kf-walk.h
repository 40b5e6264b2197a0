/* Evenly spaced samples of just that part of a curve which lies in a window. Their number depends
 * on the window, not on the curve, and they stay in place as the window moves. */
#pragma once

#include "model/inspect/kf-inspection.h"

typedef struct {
    KfBox window;
    double step; /* mm between samples, at most */
    /** @at is a length along the curve. @follows: the last sample was its neighbour. Returns FALSE
     * to end the walk. */
    gboolean (*visit)(double at, gboolean follows, gpointer data);
    gpointer data;
} KfWalk;

void kf_walk_track(const KfWalk *walk, const KfInspection *inspection, guint track);
/** Here @at is the contour's parameter. */
void kf_walk_contour(const KfWalk *walk, const KfContour *contour);

/** A curvature in 1/mm that about a tenth of the drawing's curved length exceeds; 0 if none is. */
double kf_typical_curvature(const KfDrawing *drawing);
