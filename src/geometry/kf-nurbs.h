/* NURBS curves: immutable and atomically counted, so that undo and threads can share them. */
#pragma once

#include "geometry/kf-arc.h"
#include "geometry/kf-bezier.h"

/** The curve runs over knots[degree] to knots[n_points]. Knots need not be clamped. A periodic
 * curve is stored unrolled: its last @degree points repeat its first. */
typedef struct {
    int degree;
    guint n_points;
    const KfControl *points;
    const double *knots; /* n_points + degree + 1 of them */
    gboolean periodic;
} KfNurbs;

/** Copies and checks its input: degree, counts, finite values in range, positive weights, knots
 * that ascend. NULL @knots gives uniform clamped ones. `periodic` is found from the data. */
KfNurbs *kf_nurbs_new(int degree, const KfControl *points, guint n_points, const double *knots,
                      GError **error);
/** A closed curve of @n_points distinct points and the @n_points + 1 knots of one period (NULL for
 * uniform ones). */
KfNurbs *kf_nurbs_new_periodic(int degree, const KfControl *points, guint n_points,
                               const double *knots, GError **error);
/** The exact elliptical arc @centre + @u cos a + @v sin a, for a from @start through @sweep. */
KfNurbs *kf_nurbs_new_ellipse(KfVec2 centre, KfVec2 u, KfVec2 v, double start, double sweep,
                              GError **error);
/** The middle control point of @arc, which is under half a turn, as a rational quadratic span. */
KfControl kf_control_of_arc(KfArc arc);
/** @arc as an exact quadratic (or, for a line, linear) curve. */
KfNurbs *kf_nurbs_new_arc(KfArc arc, GError **error);

KfNurbs *kf_nurbs_ref(KfNurbs *self);
void kf_nurbs_unref(KfNurbs *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfNurbs, kf_nurbs_unref)

static inline double kf_nurbs_start(const KfNurbs *self) { return self->knots[self->degree]; }
static inline double kf_nurbs_end(const KfNurbs *self) { return self->knots[self->n_points]; }
KfVec3 kf_nurbs_point(const KfNurbs *self, double u);
/** The Bézier span over knots[@index] to knots[@index + 1], which differ, written to @room. */
KfBezier kf_nurbs_span(const KfNurbs *self, guint index, KfControl *room);

/** The same curve with one more control point and a knot at @u. A periodic one stays periodic. */
KfNurbs *kf_nurbs_insert_knot(const KfNurbs *self, double u);
/** The stretch from @u0 to @u1 > @u0 as a clamped curve. */
KfNurbs *kf_nurbs_part(const KfNurbs *self, double u0, double u1);
KfNurbs *kf_nurbs_reverse(const KfNurbs *self);
/** Fails only if a point leaves the coordinate range. z is multiplied by @z_scale. */
KfNurbs *kf_nurbs_transform(const KfNurbs *self, KfAffine map, double z_scale, GError **error);
