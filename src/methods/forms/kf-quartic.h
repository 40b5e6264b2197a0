/* Quartic Bézier spans that stand for circular arcs (Kim and Ahn).
 *
 * For the unit arc from angle -h to h, with c = cos h and s = sin h, the control points are
 *
 *     (c, -s)   (c + us, -s + uc)   (v, 0)   (c + us, s - uc)   (c, s)
 *
 * With w = 2t - 1, the error function |b(t)|² - 1 is A (1 - w²)² (w⁴ + p w² + q). A scheme is a
 * choice of p and q, which fixes u and v. */
#pragma once

#include "geometry/kf-arc.h"

typedef enum {
    KF_QUARTIC_G3,
    KF_QUARTIC_G2,
    KF_QUARTIC_BEST_G2,
    KF_QUARTIC_FOURFOLD,
    KF_QUARTIC_ALTERNATING, /* the one that is exported */
    KF_QUARTIC_FULLY_ALTERNATING,
    KF_QUARTIC_SCHEMES
} KfQuarticScheme;

/** One scheme's span for the unit circle. */
typedef struct {
    double p, q;
    double half; /* h */
    double u;
    double rise;      /* v - c, which stays accurate on flat arcs */
    double amplitude; /* A */
} KfQuartic;

/** For people, translated. */
const char *kf_quartic_scheme_label(KfQuarticScheme scheme);

/** @sweep is 2h: above 0 and at most pi. */
KfQuartic kf_quartic_new(KfQuarticScheme scheme, double sweep);
/** |b(t)| - 1 at @t in [0, 1]: positive outside the circle. */
double kf_quartic_deviation(const KfQuartic *self, double t);
/** The Hausdorff distance from the unit arc, and a @t (may be NULL) where it is reached. */
double kf_quartic_error(const KfQuartic *self, double *t);
/** The control points for @arc, which turns through the quartic's sweep in either direction. */
void kf_quartic_place(const KfQuartic *self, KfArc arc, KfVec2 points[5]);

/** The fewest equal spans of at most 180° that keep an arc within @tolerance; 0 if none do. */
guint kf_quartic_spans(KfQuarticScheme scheme, double radius, double sweep, double tolerance);
