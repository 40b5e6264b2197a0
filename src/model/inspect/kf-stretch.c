#include "model/inspect/kf-stretch.h"

#include "geometry/kf-tolerance.h"
#include "model/inspect/kf-probe.h"

#define LOCUS_INSET 1e-4 /* of u; at its ends one arc has no length */

/* @t, moved by whole laps of a closed contour to be @from or more. */
static double from_lap(const KfContour *source, double from, double t) {
    double lap = source->n_spans;
    return source->closed ? t - lap * floor((t - from + KF_PARAM_EPS) / lap) : t;
}

const KfPiece *kf_fit_piece_at(const KfPath *fit, const KfContour *source, double t) {
    double start = fit->pieces[0].t0;
    guint low = 0, high = fit->n;
    t = from_lap(source, start, t);
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        *(from_lap(source, start, fit->pieces[middle].t0) <= t ? &low : &high) = middle;
    }
    return &fit->pieces[low];
}

static gboolean is_fitted(const KfPiece *piece) {
    return piece->role != KF_PIECE_EXACT && piece->role != KF_PIECE_JOIN;
}

/* The piece @step along from @piece, if both are fitted to one smooth run of source. */
static const KfPiece *smooth_neighbour(const KfPath *path, const KfPiece *piece, int step) {
    gint64 index = piece - path->pieces + step;
    if (!path->closed && (index < 0 || index >= path->n))
        return NULL;
    const KfPiece *other = &path->pieces[(index + path->n) % path->n];
    double turn =
        kf_vec2_turn(kf_arc_tangent(piece->arc, step > 0), kf_arc_tangent(other->arc, step < 0));
    gboolean smooth = other != piece && is_fitted(other) && other->source == piece->source &&
                      fabs(turn) <= KF_SMOOTH_ANGLE;
    return smooth ? other : NULL;
}

static gboolean construct(KfStretch *out, KfStretchKind kind, const KfPiece *first,
                          const KfPiece *second) {
    if (first == NULL || second == NULL)
        return FALSE;
    gboolean reversed = first->t1 < first->t0;
    out->kind = kind;
    out->t0 = reversed ? second->t1 : first->t0;
    out->t1 = from_lap(out->source, out->t0, reversed ? first->t0 : second->t1);
    return out->t1 > out->t0 + KF_PARAM_EPS &&
           kf_biarc_construct(out->source, out->t0, out->t1, &out->construction);
}

gboolean kf_stretch_find(const KfInspection *inspection, KfPlace place, KfStretch *out) {
    const KfProfile *profile = kf_inspection_get_profile(inspection);
    const KfPiece *piece = kf_inspection_piece(inspection, place);
    if (piece == NULL || !is_fitted(piece) || profile->settings.form == KF_FORM_LINES)
        return FALSE;
    out->shape = piece->source;
    out->source = kf_inspection_get_source(inspection, piece->source);
    if (out->source == NULL)
        return FALSE;
    const KfPath *path = kf_profile_track(profile, place.track)->path;
    const KfFit *fit = profile->outcomes != NULL ? profile->outcomes[piece->source].fit : NULL;
    if (fit != NULL) { /* An offset may have cut away the other half. */
        path = fit->path;
        piece = kf_fit_piece_at(path, out->source, (piece->t0 + piece->t1) / 2);
    }
    const KfPiece *before = smooth_neighbour(path, piece, -1);
    const KfPiece *after = smooth_neighbour(path, piece, 1);
    return (piece->role == KF_PIECE_BIARC_FIRST &&
            construct(out, KF_STRETCH_BIARC, piece, after)) ||
           (piece->role == KF_PIECE_BIARC_SECOND &&
            construct(out, KF_STRETCH_BIARC, before, piece)) ||
           construct(out, KF_STRETCH_NEIGHBOUR, piece, after) ||
           construct(out, KF_STRETCH_NEIGHBOUR, before, piece) ||
           construct(out, KF_STRETCH_ALONE, piece, piece);
}

double kf_stretch_length_to(const KfStretch *self, const KfInspection *inspection, KfPlace place) {
    KfProbe probe = kf_probe(inspection, place);
    double t = from_lap(self->source, self->t0, probe.t);
    if (probe.shape != self->shape || t < self->t0 || t > self->t1)
        return NAN;
    return kf_contour_length_to(self->source, t) - kf_contour_length_to(self->source, self->t0);
}

KfPlace kf_stretch_at_length(const KfStretch *self, const KfInspection *inspection, double length) {
    double along = CLAMP(length, 0, self->construction.length);
    double t =
        kf_contour_at_length(self->source, kf_contour_length_to(self->source, self->t0) + along);
    return kf_inspection_pick(inspection, kf_contour_point(self->source, t), INFINITY);
}

void kf_stretch_triangle(const KfStretch *self, KfBiarc biarc, KfVec2 corners[3]) {
    double first = kf_arc_length(biarc.first), whole = first + kf_arc_length(biarc.second);
    corners[0] = (KfVec2){0, self->construction.alpha};
    corners[1] = (KfVec2){first / whole, self->construction.alpha + kf_arc_sweep(biarc.first)};
    corners[2] = (KfVec2){1, self->construction.beta};
}

void kf_stretch_locus(const KfStretch *self, KfVec2 *apexes, guint n) {
    KfBiarc best = self->construction.best;
    KfVec2 start = kf_arc_tangent(best.first, 0), end = kf_arc_tangent(best.second, 1);
    for (guint i = 0; i < n; i++) {
        double u = CLAMP(i / (n - 1.0), LOCUS_INSET, 1 - LOCUS_INSET);
        KfVec2 corners[3];
        kf_stretch_triangle(self, kf_biarc_new(best.first.a, start, best.second.b, end, u),
                            corners);
        apexes[i] = corners[1];
    }
}
