#include "geometry/kf-path.h"

#include "geometry/kf-tolerance.h"

#include <string.h>

KfPath *kf_path_new(const KfPiece *pieces, guint n, gboolean closed) {
    KfPath *self = g_atomic_rc_box_alloc(sizeof *self + n * sizeof *pieces);
    *self = (KfPath){n, (KfPiece *)(self + 1), closed, FALSE};
    if (n > 0)
        memcpy(self->pieces, pieces, n * sizeof *pieces);
    return self;
}

KfPath *kf_path_ref(KfPath *self) { return g_atomic_rc_box_acquire(self); }

void kf_path_unref(KfPath *self) { g_atomic_rc_box_release(self); }

KfPath *kf_path_reverse(const KfPath *self) {
    KfPath *back = kf_path_new(self->pieces, self->n, self->closed);
    back->has_z = self->has_z;
    for (guint i = 0; i < self->n; i++) {
        const KfPiece *p = &self->pieces[self->n - 1 - i];
        KfPieceRole role = p->role == KF_PIECE_BIARC_FIRST    ? KF_PIECE_BIARC_SECOND
                           : p->role == KF_PIECE_BIARC_SECOND ? KF_PIECE_BIARC_FIRST
                                                              : p->role;
        back->pieces[i] = (KfPiece){
            kf_arc_reverse(p->arc), p->z1, p->z0, p->t1, p->t0, p->error, p->source, role};
    }
    return back;
}

KfBox kf_path_box(const KfPath *self) {
    KfBox box = kf_box_empty();
    for (guint i = 0; i < self->n; i++)
        box = kf_box_union(box, kf_arc_box(self->pieces[i].arc));
    return box;
}

double kf_path_length(const KfPath *self) {
    double length = 0;
    for (guint i = 0; i < self->n; i++)
        length += kf_arc_length(self->pieces[i].arc);
    return length;
}

double kf_path_area(const KfPath *self) {
    double area = 0;
    for (guint i = 0; i < self->n; i++) {
        KfArc arc = self->pieces[i].arc;
        KfVec2 origin = self->pieces[0].arc.a;
        area += kf_vec2_cross(kf_vec2_sub(arc.a, origin), kf_vec2_sub(arc.b, origin)) / 2 +
                kf_arc_segment_area(arc);
    }
    return area;
}

int kf_path_winding(const KfPath *self, KfVec2 p) {
    int winding = 0;
    for (guint i = 0; i < self->n; i++)
        winding += kf_arc_winding(self->pieces[i].arc, p);
    return winding;
}

gboolean kf_path_is_circle(const KfPath *self, KfVec2 *centre, double *radius) {
    if (!self->closed || self->n < 2)
        return FALSE;
    /* The longest arc knows the circle best. */
    KfArc longest = self->pieces[0].arc;
    for (guint i = 0; i < self->n; i++) {
        KfArc arc = self->pieces[i].arc;
        if (arc.bulge * longest.bulge <= 0)
            return FALSE;
        longest = fabs(arc.bulge) > fabs(longest.bulge) ? arc : longest;
    }
    KfVec2 c = kf_arc_centre(longest);
    double r = kf_arc_radius(longest);
    double slack = KF_LENGTH_EPS + kf_noise(kf_vec2_length(c) + r);
    double sweep = 0;
    for (guint i = 0; i < self->n; i++) {
        KfArc arc = self->pieces[i].arc;
        if (fabs(kf_vec2_distance(arc.a, c) - r) > slack ||
            fabs(kf_vec2_distance(kf_arc_point(arc, 0.5), c) - r) > slack)
            return FALSE;
        sweep += fabs(kf_arc_sweep(arc));
    }
    if (fabs(sweep - 2 * G_PI) > G_PI)
        return FALSE;
    if (centre != NULL)
        *centre = c;
    if (radius != NULL)
        *radius = r;
    return TRUE;
}

KfContour *kf_path_to_contour(const KfPath *self, GError **error) {
    g_autofree KfSegment *segments = g_new(KfSegment, self->n);
    for (guint i = 0; i < self->n; i++) {
        const KfPiece *p = &self->pieces[i];
        segments[i] = (KfSegment){p->arc, self->has_z ? p->z0 : 0, self->has_z ? p->z1 : 0, NULL};
    }
    return kf_contour_new(segments, self->n, self->closed, error);
}
