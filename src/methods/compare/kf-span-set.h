/* The spans of several contours as one set of points, indexed for nearest-point queries. */
#pragma once

#include "geometry/kf-box-index.h"
#include "geometry/kf-contour.h"

typedef struct {
    const KfSpan *span;
    guint contour;
} KfSpanEntry;

/** Safe to query from any thread. */
typedef struct {
    KfContour *const *contours; /* borrowed */
    guint n_contours;
    KfSpanEntry *entries;
    guint n;
    KfBox box;
    KfBoxIndex *index;
} KfSpanSet;

/** The point of a set that is nearest to another. */
typedef struct {
    const KfSpanEntry *entry;
    double u; /* within the span */
    KfVec2 at;
    double distance;
} KfFoot;

/** Needs at least one contour. */
KfSpanSet *kf_span_set_new(KfContour *const *contours, guint n);
void kf_span_set_free(KfSpanSet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSpanSet, kf_span_set_free)

KfFoot kf_span_set_nearest(const KfSpanSet *self, KfVec2 p);
/** The parameter of the point of @span between @u0 and @u1 that is nearest to @p. */
double kf_span_foot(const KfSpan *span, double u0, double u1, KfVec2 p);
