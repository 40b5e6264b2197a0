/* Biarcs, and the choice of their joint from the tangent graph (Bang and Kim). */
#pragma once

#include "geometry/kf-contour.h"

typedef struct {
    KfArc first, second;
} KfBiarc;

/** The biarc from @a to @b with these unit tangents. With α and β their angles to the chord and
 * γ = (α - β) / 2, @u in (0, 1) puts the joint at direction γ (1 - u) and distance
 * L sin(γu) / sin γ from @a. */
KfBiarc kf_biarc_new(KfVec2 a, KfVec2 tangent_a, KfVec2 b, KfVec2 tangent_b, double u);
/** The paper's parameter q: how far along the chord the joint lies, as a share of it. */
double kf_biarc_q(KfBiarc biarc);

#define KF_GRAPH_SAMPLES 65
#define KF_JOINT_STEPS 24

/** One candidate joint and its largest distances (both >= 0, mm) to either side. */
typedef struct {
    double u, q;
    double above, below;
} KfJointStep;

typedef struct {
    guint n;
    KfJointStep steps[KF_JOINT_STEPS];
    guint best; /* the step that is q* */
} KfJointSearch;

/** How the joint of the biarc over one stretch is found. In the tangent graph, x is arc length
 * scaled to [0, 1] and y is the direction's angle to the chord. */
typedef struct {
    double chord_angle; /* add it to y for the direction in the drawing */
    double length;      /* mm of source */
    double alpha, beta; /* the base line runs from (0, alpha) to (1, beta) */
    KfVec2 graph[KF_GRAPH_SAMPLES];
    double area;    /* signed, between the graph and the base line */
    double halving; /* the x that halves that area */
    double apex;    /* x of the first guess's apex, on the locus from (0, -beta) to (1, -alpha) */
    KfJointSearch secant;    /* its first step is q0 */
    KfJointSearch bisection; /* the baseline */
    KfBiarc guess, best;     /* the biarcs at q0 and q* */
} KfConstruction;

/** Runs both searches on the smooth stretch from @t0 to @t1, with the fitter's own code. Returns
 * FALSE where the stretch has no biarc, as when its ends coincide. */
gboolean kf_biarc_construct(const KfContour *contour, double t0, double t1, KfConstruction *out);
