#include "model/inspect/kf-trace.h"

#include "geometry/kf-tolerance.h"
#include "methods/offset/kf-chords.h"
#include "model/inspect/kf-probe.h"
#include "model/inspect/kf-stretch.h"

#define SAMPLES 1200     /* to a track, shared out by length and by piece */
#define MOST_PIECES 1000 /* that are sampled; of a longer track, the worst of every few */
#define LEAST_SAMPLES 3  /* to a piece */
#define LEAST_ERRORS 9   /* of the error, which is often zero at the ends and the middle */
#define MOST_SAMPLES 65
#define END_INSET 1e-6 /* of a piece; a sample at its very end might see round a corner */

static void append(GArray *points, double x, double y) {
    KfVec2 point = {x, y};
    g_array_append_val(points, point);
}

static const KfPath *path_of(const KfInspection *inspection, guint track) {
    return kf_profile_track(kf_inspection_get_profile(inspection), track)->path;
}

/* Returns the direction in which @arc starts, within half a turn of @angle, which it moves on to
 * the arc's end. */
static double run_on(KfArc arc, double *angle) {
    double sweep = kf_arc_sweep(arc);
    double start = kf_vec2_angle(kf_vec2_sub(arc.b, arc.a)) - sweep / 2;
    start += 2 * G_PI * round((*angle - start) / (2 * G_PI));
    *angle = start + sweep;
    return start;
}

double kf_trace_direction(const KfInspection *inspection, KfPlace place) {
    double from = 0, to = 0;
    for (guint i = 0; i <= place.piece; i++)
        from = run_on(path_of(inspection, place.track)->pieces[i].arc, &to);
    return from + place.u * (to - from);
}

GArray *kf_trace_pieces(const KfInspection *inspection, guint track, KfTraceKind kind) {
    const KfPath *path = path_of(inspection, track);
    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(KfVec2), 2 * path->n);
    double angle = 0;
    for (guint i = 0; i < path->n; i++) {
        const KfPiece *piece = &path->pieces[i];
        double from = piece->z0, to = piece->z1;
        if (kind == KF_TRACE_CURVATURE) {
            from = to = kf_arc_curvature(piece->arc);
        } else if (kind == KF_TRACE_DIRECTION) {
            from = run_on(piece->arc, &angle);
            to = angle;
        }
        append(points, kf_inspection_length_to(inspection, (KfPlace){TRUE, track, i, 0}), from);
        append(points, kf_inspection_length_to(inspection, (KfPlace){TRUE, track, i, 1}), to);
    }
    return points;
}

typedef struct Sampler Sampler;
struct Sampler {
    const KfInspection *inspection;
    double (*value)(Sampler *self, KfPlace place, const KfProbe *probe);
    KfTraceKind kind;
    GArray *directions; /* of the pieces */
    GHashTable *chords; /* KfFit, by shape */
};

static guint worst_piece(const KfPath *path, guint from, guint to) {
    guint worst = from;
    for (guint i = from; i < MIN(to, path->n); i++)
        worst = path->pieces[i].error > path->pieces[worst].error ? i : worst;
    return worst;
}

static GArray *sample(Sampler *self, guint track) {
    const KfPath *path = path_of(self->inspection, track);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(KfVec2));
    double length = kf_inspection_track_length(self->inspection, track);
    guint stride = path->n / MOST_PIECES + 1;
    for (guint first = 0; first < path->n; first += stride) {
        KfPlace place = {TRUE, track, worst_piece(path, first, first + stride), 0};
        double share = kf_arc_length(path->pieces[place.piece].arc) / length + 1.0 / path->n;
        gboolean wavy = self->kind == KF_TRACE_ERROR && kf_probe_may_stray(self->inspection, place);
        guint n = (guint)fmin(fmax(SAMPLES * share / 2, wavy ? LEAST_ERRORS : LEAST_SAMPLES),
                              MOST_SAMPLES) |
                  1U;
        for (guint k = 0; k < n; k++) {
            place.u = CLAMP(k / (n - 1.0), END_INSET, 1 - END_INSET);
            KfProbe probe = kf_probe(self->inspection, place);
            append(points, kf_inspection_length_to(self->inspection, place),
                   isnan(probe.error) ? NAN : self->value(self, place, &probe));
        }
    }
    return points;
}

static double source_value(Sampler *self, KfPlace place, const KfProbe *probe) {
    const KfContour *source = kf_inspection_get_source(self->inspection, probe->shape);
    const KfPiece *piece = kf_inspection_piece(self->inspection, place);
    if (self->kind == KF_TRACE_ERROR)
        return probe->error;
    if (self->kind == KF_TRACE_HEIGHT)
        return kf_contour_z(source, probe->t);
    if (piece->role == KF_PIECE_JOIN)
        return NAN;
    gboolean before = (place.u > 0.5) == (piece->t1 > piece->t0);
    KfVec2 along = kf_arc_tangent(piece->arc, place.u);
    KfVec2 tangent = kf_contour_tangent(source, probe->t, before);
    double way = kf_vec2_dot(tangent, along) < 0 ? -1 : 1;
    if (self->kind == KF_TRACE_DIRECTION) {
        const KfVec2 *ends = &g_array_index(self->directions, KfVec2, 2 * place.piece);
        return kf_vec2_lerp(ends[0], ends[1], place.u).y +
               kf_vec2_turn(along, kf_vec2_scale(tangent, way));
    }
    /* At a distance h to the left of a curve, its curvature k becomes k / (1 - k h). */
    double left =
        kf_vec2_cross(along, kf_vec2_sub(probe->ideal, kf_contour_point(source, probe->t)));
    double curvature = way * kf_contour_curvature(source, probe->t, before);
    return curvature * left < 1 ? curvature / (1 - curvature * left) : NAN;
}

GArray *kf_trace_samples(const KfInspection *inspection, guint track, KfTraceKind kind) {
    g_autoptr(GArray) directions =
        kind == KF_TRACE_DIRECTION ? kf_trace_pieces(inspection, track, kind) : NULL;
    Sampler sampler = {inspection, source_value, kind, directions, NULL};
    return sample(&sampler, track);
}

static void drop_fit(gpointer fit) {
    if (fit != NULL)
        kf_fit_unref(fit);
}

static const KfPiece *find_chord(Sampler *self, const KfContour *source, const KfProbe *probe) {
    gpointer key = GUINT_TO_POINTER(probe->shape), fit = NULL;
    if (!g_hash_table_lookup_extended(self->chords, key, NULL, &fit)) {
        double tolerance = kf_inspection_get_profile(self->inspection)->settings.tolerance;
        fit = kf_fit_chords(source, KF_FIT_SHARE * tolerance, NULL, NULL);
        g_hash_table_insert(self->chords, key, fit);
    }
    return fit != NULL ? kf_fit_piece_at(((KfFit *)fit)->path, source, probe->t) : NULL;
}

static double chords_first_value(Sampler *self, KfPlace place, const KfProbe *probe) {
    const KfContour *source = kf_inspection_get_source(self->inspection, probe->shape);
    const KfPiece *chord = find_chord(self, source, probe);
    if (chord == NULL || kf_inspection_piece(self->inspection, place)->role == KF_PIECE_JOIN)
        return NAN;
    KfVec2 foot = kf_contour_point(source, probe->t);
    double left =
        kf_vec2_cross(kf_contour_tangent(source, probe->t, FALSE), kf_vec2_sub(probe->ideal, foot));
    KfVec2 a =
        kf_vec2_mad(chord->arc.a, kf_vec2_left(kf_contour_tangent(source, chord->t0, FALSE)), left);
    KfVec2 b =
        kf_vec2_mad(chord->arc.b, kf_vec2_left(kf_contour_tangent(source, chord->t1, TRUE)), left);
    /* How far along the normal the moved chord lies from the true offset. */
    KfVec2 along = kf_vec2_sub(b, a);
    return kf_vec2_cross(along, kf_vec2_sub(a, probe->ideal)) / kf_vec2_cross(along, probe->normal);
}

GArray *kf_trace_chords_first(const KfInspection *inspection, guint track) {
    g_autoptr(GHashTable) chords = g_hash_table_new_full(NULL, NULL, NULL, drop_fit);
    Sampler sampler = {inspection, chords_first_value, KF_TRACE_ERROR, NULL, chords};
    return sample(&sampler, track);
}
