/* A series of measured points. Atomically counted; fill it, then leave it unchanged. */
#pragma once

#include "geometry/kf-vec.h"

typedef struct {
    guint n;
    KfVec3 *at;
    gboolean closed; /* the first point is not repeated at the end */
    gboolean has_z;
    char *name; /* of a section; may be NULL; owned */
} KfPoints;

/** Copies @at; NULL gives @n zeros. */
KfPoints *kf_points_new(const KfVec3 *at, guint n, gboolean closed, gboolean has_z);
KfPoints *kf_points_ref(KfPoints *self);
void kf_points_unref(KfPoints *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPoints, kf_points_unref)
