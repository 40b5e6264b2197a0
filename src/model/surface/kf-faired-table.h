/* All measured points of a drawing, faired, in the coordinates they were measured in. */
#pragma once

#include "methods/fair/kf-fair.h"
#include "model/kf-drawing.h"

typedef struct {
    const char *section; /* may be NULL; lives as long as the table */
    guint index;         /* among the measured points of its series, from 0 */
    KfVec3 at;           /* where it was measured */
} KfOutlier;

typedef struct {
    GPtrArray *series; /* KfPoints */
    GArray *outliers;  /* KfOutlier */
    KfFairTally tally;
} KfFairedTable;

/** With @drop_outliers, they are left out and the rest is faired again. Fails if the drawing has
 * no measured points. An error names the section. */
KfFairedTable *kf_faired_table_new(const KfDrawing *drawing, const KfFairOptions *options,
                                   gboolean drop_outliers, GCancellable *cancel, GError **error);
void kf_faired_table_free(KfFairedTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFairedTable, kf_faired_table_free)

/** Takes the measured points at @indices (guint, ascending) out of a shape, and lays its curve
 * through the rest. */
gboolean kf_drawing_drop_points(KfDrawing *drawing, guint shape, const GArray *indices,
                                GError **error);
