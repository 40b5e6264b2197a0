/* Turns stitched pieces into the path that users get. */
#pragma once

#include "geometry/kf-path.h"

/** Appends @n pieces to @paths as one path, unless they are a mere point; uses them up. Lines take
 * in the joins that prolong them and pieces take in specks, which moves nothing by more than twice
 * @snap. The path runs the way that most of its source does. */
void kf_tidy(KfPiece *pieces, guint n, gboolean closed, double snap, GPtrArray *paths);
