/* Cubic Bézier segments near a row of points: least squares with given end tangents, after
 * Schneider's method. */
#pragma once

#include "geometry/kf-contour.h"

/** Writes to @cubic the segment from the first to the last of @n >= 2 @points that leaves along
 * the unit vector @start and arrives along @end. Returns how far it stays from the points. */
double kf_stroke_fit_cubic(const KfVec2 *points, guint n, KfVec2 start, KfVec2 end,
                           KfControl cubic[4]);

/** A freehand stroke as a few segments, smooth but for its sharp turns. Tremor of less than
 * @tolerance is ironed out. */
KfContour *kf_stroke_smooth(const KfVec2 *points, guint n, double tolerance, gboolean closed,
                            GError **error);
