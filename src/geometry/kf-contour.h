/* A source contour: lines, arcs and NURBS end to end. Immutable and atomically counted.
 *
 * Segments are what was drawn, and what is edited and saved. Spans are derived for computing: one
 * to a line or arc, one to each knot interval of a NURBS, none where there is no length. The
 * contour's parameter t runs from 0 to n_spans; its whole part is the span. */
#pragma once

#include "geometry/kf-nurbs.h"

typedef struct {
    KfArc arc;      /* the line or arc; for a NURBS, its two ends */
    double z0, z1;  /* heights of the ends */
    KfNurbs *nurbs; /* NULL for a line or arc */
} KfSegment;

static inline KfSegment kf_segment_arc(KfArc arc) { return (KfSegment){.arc = arc}; }
/** Borrows @nurbs and fills in its ends. */
KfSegment kf_segment_nurbs(KfNurbs *nurbs);

typedef struct {
    KfArc arc;       /* the line or arc; for a free-form span, its two ends */
    KfBezier bezier; /* points is NULL for a line or arc; a span of degree 1 counts as a line */
    double z0, z1;
    double u0, u1; /* its knot interval; 0 and 1 for a segment that is a line or arc */
    guint segment;
} KfSpan;

static inline gboolean kf_span_is_exact(const KfSpan *span) { return span->bezier.points == NULL; }

typedef struct {
    guint n_segments;
    const KfSegment *segments;
    guint n_spans; /* at least 1; each starts exactly where the one before ends */
    const KfSpan *spans;
    gboolean closed; /* the last span ends exactly where the first starts */
    gboolean has_z;  /* z varies along it */
    KfBox box;
} KfContour;

/** Takes its own references. Where a segment does not start at the end of the one before, and
 * across the seam if @closed, ends within rounding are made one and a wider gap is bridged by a
 * line. A contour made again from its own segments is the same to the last bit. Fails on values
 * that are not finite or in range, and with KF_ERROR_EMPTY if there is no length. */
KfContour *kf_contour_new(const KfSegment *segments, guint n, gboolean closed, GError **error);
/** One curve; closed if its ends meet. */
KfContour *kf_contour_new_nurbs(KfNurbs *nurbs, GError **error);
/** Two half circles, counter-clockwise from the rightmost point. */
KfContour *kf_contour_new_circle(KfVec2 centre, double radius, GError **error);
KfContour *kf_contour_ref(KfContour *self);
void kf_contour_unref(KfContour *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfContour, kf_contour_unref)

KfContour *kf_contour_reverse(const KfContour *self);
/** Arcs stay arcs under a similarity and become exact ellipses otherwise. */
KfContour *kf_contour_transform(const KfContour *self, KfAffine map, double z_scale,
                                GError **error);

/* A closed contour takes any t, modulo n_spans; an open one clamps it. */

/** The span that holds @t, and the parameter within it. At a joint, the earlier one if @before. */
const KfSpan *kf_contour_locate(const KfContour *self, double t, gboolean before, double *local);
KfVec2 kf_contour_point(const KfContour *self, double t);
double kf_contour_z(const KfContour *self, double t);
/** The unit tangent on leaving @t, or on arriving there if @before. */
KfVec2 kf_contour_tangent(const KfContour *self, double t, gboolean before);
double kf_contour_curvature(const KfContour *self, double t, gboolean before);

/** The arc length from the start to @t; it goes on growing past the seam of a closed contour. */
double kf_contour_length_to(const KfContour *self, double t);
double kf_contour_length(const KfContour *self);
/** The inverse of kf_contour_length_to(). */
double kf_contour_at_length(const KfContour *self, double length);
/** The signed area of a closed contour, positive counter-clockwise. */
double kf_contour_area(const KfContour *self);
/** The distance from @p to the contour, and the parameter @t (may be NULL) where it is reached. */
double kf_contour_nearest(const KfContour *self, KfVec2 p, double *t);
/** The same within the stretch from @t0 to @t1 >= @t0. */
double kf_contour_nearest_in(const KfContour *self, KfVec2 p, double t0, double t1, double *t);
/** How often a closed contour winds about @p, counter-clockwise. */
int kf_contour_winding(const KfContour *self, KfVec2 p);

/** A box that holds the span, and the smallest one for a line or arc. */
KfBox kf_span_hull(const KfSpan *span);
KfVec2 kf_span_point(const KfSpan *span, double u);
/** The unit tangent, as kf_bezier_tangent() has it. */
KfVec2 kf_span_tangent(const KfSpan *span, double u, gboolean before);
