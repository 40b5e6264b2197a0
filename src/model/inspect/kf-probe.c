#include "model/inspect/kf-probe.h"

#include "geometry/kf-tolerance.h"

#define WORST_STEPS 48   /* along a piece, which finds the peak of its error to within 1% */
#define UNSEEN 1e-3      /* of the tolerance; a smaller error is under a pixel at any factor */
#define REACH_SLACK 1e-6 /* mm, far above rounding, that a tool may miss by and still reach */

static KfVec2 result_point(const KfInspection *inspection, const KfTrack *track, KfPlace place) {
    KfVec2 p = kf_arc_point(track->path->pieces[place.piece].arc, place.u);
    const KfProfile *profile = kf_inspection_get_profile(inspection);
    if (track->splines == NULL || profile->settings.form != KF_FORM_QUARTIC)
        return p;
    double t = 0;
    kf_contour_nearest(track->splines, p, &t);
    return kf_contour_point(track->splines, t);
}

/* The piece's own stretch is searched first, and its neighbours only if the foot lies at an end. */
static double local_distance(const KfContour *source, const KfPiece *piece, KfVec2 p, double *t) {
    double from = fmin(piece->t0, piece->t1), to = fmax(piece->t0, piece->t1);
    double distance = kf_contour_nearest_in(source, p, from, to, t);
    if (*t > from + KF_PARAM_EPS && *t < to - KF_PARAM_EPS)
        return distance;
    double wider_t = 0;
    double wider = kf_contour_nearest_in(source, p, 2 * from - to, 2 * to - from, &wider_t);
    if (wider >= distance - KF_LENGTH_EPS)
        return distance;
    *t = wider_t;
    return wider;
}

KfProbe kf_probe(const KfInspection *inspection, KfPlace place) {
    const KfProfile *profile = kf_inspection_get_profile(inspection);
    const KfTrack *track = kf_profile_track(profile, place.track);
    const KfPiece *piece = &track->path->pieces[place.piece];
    KfProbe probe = {.point = result_point(inspection, track, place), .shape = piece->source};
    const KfContour *source = kf_inspection_get_source(inspection, probe.shape);
    double reach = fabs(track->distance), allowed = profile->error_bound + KF_LENGTH_EPS;
    double distance = source != NULL ? local_distance(source, piece, probe.point, &probe.t) : NAN;
    if (!(fabs(distance - reach) <= allowed))
        distance = kf_inspection_nearest_source(inspection, probe.point, &probe.shape, &probe.t);

    KfVec2 left = kf_vec2_left(kf_arc_tangent(piece->arc, place.u));
    probe.normal = kf_vec2_scale(left, kf_inspection_outside(inspection, place.track));
    probe.ideal = probe.point;
    probe.error = NAN;
    if (probe.shape == G_MAXUINT)
        return probe;
    KfVec2 foot = kf_contour_point(kf_inspection_get_source(inspection, probe.shape), probe.t);
    KfVec2 away = kf_vec2_sub(probe.point, foot);
    if (reach == 0) {
        probe.error = copysign(distance, kf_vec2_dot(away, probe.normal));
        probe.ideal = foot;
    } else if (profile->settings.offset.join == KF_JOIN_ROUND || distance - reach <= allowed) {
        probe.error = distance - reach;
        probe.normal = kf_vec2_unit(away);
        probe.ideal = kf_vec2_mad(foot, probe.normal, reach);
    }
    return probe;
}

KfPlace kf_probe_worst(const KfInspection *inspection) {
    const KfProfile *profile = kf_inspection_get_profile(inspection);
    KfPlace worst = kf_inspection_pick(inspection, profile->worst, INFINITY), place = worst;
    if (!worst.valid || profile->settings.offset.distance == 0)
        return worst;
    double most = fmax(fabs(kf_probe(inspection, worst).error), 0);
    for (int i = 0; i <= WORST_STEPS; i++) {
        place.u = (double)i / WORST_STEPS;
        double error = fabs(kf_probe(inspection, place).error);
        if (error > most) {
            most = error;
            worst = place;
        }
    }
    return worst;
}

gboolean kf_probe_may_stray(const KfInspection *inspection, KfPlace place) {
    const KfPiece *piece = kf_inspection_piece(inspection, place);
    const KfSettings *settings = &kf_inspection_get_profile(inspection)->settings;
    gboolean quartic = settings->form == KF_FORM_QUARTIC;
    return piece->error > UNSEEN * settings->tolerance || (quartic && piece->arc.bulge != 0) ||
           (piece->role != KF_PIECE_EXACT && piece->role != KF_PIECE_JOIN);
}

gboolean kf_probe_reaches(const KfInspection *inspection, KfVec2 p) {
    const KfProfile *profile = kf_inspection_get_profile(inspection);
    double limit = fabs(profile->settings.offset.distance) + 2 * profile->error_bound + REACH_SLACK;
    return kf_inspection_first_pass_distance(inspection, p, limit) < limit;
}
