/* Changes to the knots and the degree of a NURBS that keep its shape, or as much of it as they can.
 * Curves are clamped or periodic. */
#pragma once

#include "geometry/kf-nurbs.h"

/** How many different control points there are: a periodic curve repeats some. */
static inline guint kf_nurbs_count(const KfNurbs *self) {
    return self->n_points - (self->periodic ? self->degree : 0);
}
static inline gboolean kf_nurbs_is_bezier(const KfNurbs *self) {
    return !self->periodic && self->n_points == (guint)self->degree + 1;
}

/** The same knots with kf_nurbs_count() other control points. */
KfNurbs *kf_nurbs_with_points(const KfNurbs *self, const KfControl *points, GError **error);
/** The parameter at which control point @index has most say (its Greville abscissa). */
double kf_nurbs_greville(const KfNurbs *self, guint index);
/** A periodic curve as a clamped one that runs once round from @u. */
KfNurbs *kf_nurbs_cut_open(const KfNurbs *self, double u);

/** The same clamped curve at a @degree that is no lower than its own. */
KfNurbs *kf_nurbs_elevate(const KfNurbs *self, int degree);
/** The curve with one control point fewer near @index, which is no end. The shape is kept exactly
 * if a knot there can be spared, and otherwise by least squares on the control points; the end
 * tangents stay. A Bézier curve loses a degree. NULL if too few points would be left. */
KfNurbs *kf_nurbs_remove_point(const KfNurbs *self, guint index);
/** One curve for @a and then @b, both clamped, without the control point where they meet and
 * without the further knots there that can be spared. May be NULL if their weights clash. */
KfNurbs *kf_nurbs_merge(const KfNurbs *a, const KfNurbs *b);
/** The same across the seam of a clamped curve whose ends meet: the result is periodic. */
KfNurbs *kf_nurbs_merge_ends(const KfNurbs *self);
