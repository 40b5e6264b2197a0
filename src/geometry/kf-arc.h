/* Lines and circular arcs, stored as two ends and a bulge so that flat arcs stay well conditioned.
 * The parameter u runs from 0 to 1 in step with arc length. */
#pragma once

#include "geometry/kf-vec.h"

typedef struct {
    KfVec2 a, b;
    double bulge; /* tan(sweep / 4), positive counter-clockwise; 0 for a line */
} KfArc;

static inline KfArc kf_arc_line(KfVec2 a, KfVec2 b) { return (KfArc){a, b, 0}; }
static inline KfArc kf_arc_reverse(KfArc arc) { return (KfArc){arc.b, arc.a, -arc.bulge}; }
static inline double kf_arc_sweep(KfArc arc) { return 4 * atan(arc.bulge); }

/** The arc that leaves @a along @tangent (any length) and ends at @b. */
KfArc kf_arc_from_tangent(KfVec2 a, KfVec2 tangent, KfVec2 b);
/** The arc from @a through @middle to @b. */
KfArc kf_arc_through(KfVec2 a, KfVec2 middle, KfVec2 b);
/** The arc about @centre from angle @start through @sweep, which is less than a whole turn. */
KfArc kf_arc_from_centre(KfVec2 centre, double radius, double start, double sweep);

double kf_arc_length(KfArc arc);
/** Signed curvature in 1/mm, positive turning left; 0 for a line or a point. */
double kf_arc_curvature(KfArc arc);
/** r = |b - a| (k + 1/k) / 4, where k = |bulge|. A line gives INFINITY. */
double kf_arc_radius(KfArc arc);
/** The centre of an arc that is no line. */
KfVec2 kf_arc_centre(KfArc arc);
/** The point at @u; exactly the ends at 0 and 1. */
KfVec2 kf_arc_point(KfArc arc, double u);
/** The unit tangent at @u; zero if the ends coincide. */
KfVec2 kf_arc_tangent(KfArc arc, double u);
/** The stretch from @u0 to @u1. */
KfArc kf_arc_part(KfArc arc, double u0, double u1);
KfBox kf_arc_box(KfArc arc);
/** The signed area between arc and chord, positive for a positive bulge. */
double kf_arc_segment_area(KfArc arc);

/** The distance from @p to the whole circle or line, positive on its left. */
double kf_arc_side(KfArc arc, KfVec2 p);
/** The distance from @p to the arc itself. */
double kf_arc_distance(KfArc arc, KfVec2 p);
/** The parameter of the arc's point nearest to @p. */
double kf_arc_nearest(KfArc arc, KfVec2 p);
/** What the arc adds to the winding number about @p of a closed chain that it is part of. */
int kf_arc_winding(KfArc arc, KfVec2 p);
