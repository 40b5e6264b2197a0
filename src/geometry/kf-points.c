#include "geometry/kf-points.h"

KfPoints *kf_points_new(const KfVec3 *at, guint n, gboolean closed, gboolean has_z) {
    KfPoints *self = g_atomic_rc_box_new0(KfPoints);
    *self = (KfPoints){n, at != NULL ? g_memdup2(at, n * sizeof *at) : g_new0(KfVec3, n), closed,
                       has_z, NULL};
    return self;
}

KfPoints *kf_points_ref(KfPoints *self) { return g_atomic_rc_box_acquire(self); }

static void points_clear(gpointer data) {
    KfPoints *self = data;
    g_free(self->at);
    g_free(self->name);
}

void kf_points_unref(KfPoints *self) { g_atomic_rc_box_release_full(self, points_clear); }
