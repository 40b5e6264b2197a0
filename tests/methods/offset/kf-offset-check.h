/* Shapes for the offset tests, and a check by brute force that shares no code with the offset. */
#pragma once

#include "methods/offset/kf-offset.h"

/** An empty array of KfPath. */
GPtrArray *kf_test_paths_new(void);
/** A path through @n rows of x, y and the bulge of the piece that starts there. */
KfPath *kf_test_path(const KfVec3 *rows, guint n, gboolean closed);
/** Paths from text such as "0 0, 4 0 1, 4 4 z; 9 0, 9 9": vertices with an optional bulge, and z
 * to close. */
GPtrArray *kf_test_paths(const char *text);

/** Returns what is wrong with the first pass of @offset, or NULL: a break, a gouge, a piece that
 * stands off or lies on the wrong side, or a point of the true offset that it misses. */
char *kf_test_offset_fault(const GPtrArray *paths, const KfOffsetOptions *options,
                           const KfOffset *offset);
