/* A guide is a far finer fit than was asked for. Its exact offset tells which stretches of the
 * true offset are left once the loops are gone, and stands in for them in the proof. */
#pragma once

#include "geometry/kf-path.h"

#include <gio/gio.h>

/** Arcs within @tolerance of @contour. If @heights, they are cut until their z is that close too,
 * as far as samples tell. Adds to @evaluations. */
KfPath *kf_guide_new(const KfContour *contour, double tolerance, gboolean heights,
                     guint64 *evaluations, GCancellable *cancel, GError **error);
