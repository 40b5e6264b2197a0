/* Fairing of measured points, in 2D and 3D. */
#pragma once

#include "geometry/kf-contour.h"
#include "geometry/kf-points.h"

#include <gio/gio.h>

typedef enum { KF_FAIR_NONE, KF_FAIR_REGRESSION, KF_FAIR_SPLINE } KfFairMethod;

typedef struct {
    KfFairMethod method;
    double stiffness; /* of the spline, in powers of ten from the cross-validated choice */
} KfFairOptions;

/** Atomically counted and immutable. */
typedef struct {
    KfPoints *faired;   /* one for each measured point */
    KfContour *contour; /* the curve through them */
    GArray *outliers;   /* guint: indices of measured points that stand out */
    double residual_max, residual_mean, residual_rms; /* mm that the points moved */
    GArray *corners; /* guint: indices of the points that were kept as corners */
} KfFairing;

/** Fairs each stretch between corners on its own; one of fewer than five points stays as it is.
 * Outliers are pointed out but take part. KF_FAIR_NONE moves nothing and looks for none. */
KfFairing *kf_fair(const KfPoints *measured, const KfFairOptions *options, GCancellable *cancel,
                   GError **error);
KfFairing *kf_fairing_ref(KfFairing *self);
void kf_fairing_unref(KfFairing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfFairing, kf_fairing_unref)

/** The figures of several fairings together. Start from zero. */
typedef struct {
    guint n_points, n_outliers;
    double residual_max, residual_mean, residual_rms; /* mm */
} KfFairTally;

void kf_fair_tally_add(KfFairTally *self, const KfFairing *fairing);

/** @points but for those at @indices (guint, ascending). */
KfPoints *kf_points_without(const KfPoints *points, const GArray *indices);
