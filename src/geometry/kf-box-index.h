/* A static tree of boxes: built in n log n, then safe to query from any thread. */
#pragma once

#include "geometry/kf-vec.h"

typedef struct KfBoxIndex KfBoxIndex;

/** Items are named by their place in @boxes. Empty boxes are never found. */
KfBoxIndex *kf_box_index_new(const KfBox *boxes, guint n);
void kf_box_index_free(KfBoxIndex *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBoxIndex, kf_box_index_free)

/** Returns FALSE to end the search. */
typedef gboolean (*KfBoxVisit)(guint item, gpointer data);
/** Visits each item whose box meets @box. Returns FALSE if @visit ended the search. */
gboolean kf_box_index_query(const KfBoxIndex *self, KfBox box, KfBoxVisit visit, gpointer data);

/** The distance from @p to an item, which is no less than that to its box. */
typedef double (*KfBoxDistance)(guint item, KfVec2 p, gpointer data);
/** The least distance below @limit and its @item (may be NULL), or else @limit and G_MAXUINT. */
double kf_box_index_nearest(const KfBoxIndex *self, KfVec2 p, double limit, KfBoxDistance distance,
                            gpointer data, guint *item);
