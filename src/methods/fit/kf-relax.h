/* Relaxes a smooth chain of a given number of arcs onto samples of a run, so that its largest
 * error shrinks. Joints are free to leave the curve and to slide along it. docs/methods.md has
 * the method. */
#pragma once

#include "methods/fit/kf-prove.h"

/** A point that the chain should pass, and the band in which it must lie. */
typedef struct {
    KfVec2 p;
    double s;
    double centre;      /* mm; its best distance to the left of the chain */
    double left, right; /* 1 / mm of room on either side of that */
} KfGate;

/** Where an arc starts. */
typedef struct {
    KfVec2 p;
    double bulge;
    int gate;      /* the arc's first; in a ring it may lie a lap outside the array */
    gboolean line; /* the arc is to be straight */
} KfKnot;

typedef struct {
    GArray *gates; /* KfGate, by rising s */
    GArray *knots; /* KfKnot: one to an arc, and one for the end */
    gboolean ring; /* the end is the start, and is free like any other joint */
    /* Otherwise the ends stay in place, and so do their tangents unless these are zero. */
    KfVec2 tangent_a, tangent_b;
    double tolerance; /* mm */
} KfRelaxation;

/** How far to go. A load is the largest error as a share of its room. */
typedef struct {
    gboolean warm; /* the chain is relaxed already and has only been disturbed */
    double enough; /* a load from this up to 1 is not worth lowering further */
} KfRelaxGoal;

/** Returns the load reached. If that is under 1, all joints are tangent to rounding. */
double kf_relax(KfRelaxation *self, KfRelaxGoal goal, guint64 *evaluations);

static inline const KfGate *kf_relaxation_gate(const KfRelaxation *self, int index) {
    int n = (int)self->gates->len;
    return &g_array_index(self->gates, KfGate,
                          index < 0    ? index + n
                          : index >= n ? index - n
                                       : index);
}
