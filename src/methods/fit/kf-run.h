/* A stretch of a contour, prepared for fast evaluation. Its parameter s runs from 0 to `length`,
 * roughly in step with arc length, and is linear within each leg. */
#pragma once

#include "geometry/kf-contour.h"

typedef struct {
    KfBezier bezier;
    const KfVec3 *power; /* homogeneous, about the first point and u = 1/2; NULL at high degrees */
    gboolean rational;
    double start, length; /* in s */
    double t0, t1;        /* on the contour */
} KfLeg;

typedef struct {
    guint n;
    KfLeg *legs;
    double length;
    KfVec2 a, b; /* its ends */
    /* Unit tangents at the ends. A fit must keep one that is `fixed`. */
    KfVec2 tangent_a, tangent_b;
    gboolean fixed_a, fixed_b;
    gboolean loop;    /* closed and smooth all round; s may then lie outside its range */
    gboolean faceted; /* lines and arcs that meet at small angles */
    KfControl *controls;
    KfVec3 *powers;
} KfRun;

/** The stretch from @t0 to @t1 > @t0, with the contour's own tangents, neither fixed. */
KfRun *kf_run_new(const KfContour *contour, double t0, double t1);
void kf_run_free(KfRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRun, kf_run_free)

/** The leg that holds @s, and the parameter within it. */
const KfLeg *kf_run_locate(const KfRun *self, double s, double *u);
KfVec2 kf_run_point(const KfRun *self, double s);
/** The unit tangent; on a faceted run, averaged over a facet. */
KfVec2 kf_run_tangent(const KfRun *self, double s);
/** The contour's parameter at @s. */
double kf_run_to_contour(const KfRun *self, double s);
/** How many legs the stretch from @s0 to @s1 touches. */
guint kf_run_count_legs(const KfRun *self, double s0, double s1);

/** @n points at equal steps from @s0 to @s1, and their derivatives unless @slopes is NULL. */
void kf_run_sample(const KfRun *self, double s0, double s1, guint n, KfVec2 *points,
                   KfVec2 *slopes);

/** Returns FALSE to stop. @s0 and @s1 are the part's own range. */
typedef gboolean (*KfRunVisit)(KfBezier part, double s0, double s1, gpointer data);
/** Visits the stretch from @s0 to @s1 as Bézier spans, in order. */
void kf_run_visit(const KfRun *self, double s0, double s1, KfRunVisit visit, gpointer data);
