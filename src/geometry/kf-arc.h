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

/** An arc seen from its middle, with x along the tangent there: for measuring many points. */
typedef struct {
    KfVec2 middle, axis;
    double half_chord, curvature, cos_half; /* the last is of half the sweep */
    double end_y;                           /* the ends lie at (±half_chord, end_y) */
} KfArcFrame;

KfArcFrame kf_arc_frame(KfArc arc);
/** @p in the frame's coordinates, which the calls below take as @q. */
static inline KfVec2 kf_arc_frame_point(const KfArcFrame *f, KfVec2 p) {
    return kf_vec2_unrotate(kf_vec2_sub(p, f->middle), f->axis);
}
/** As kf_arc_side(). */
static inline double kf_arc_frame_side(const KfArcFrame *f, KfVec2 q) {
    double k = f->curvature;
    return (2 * q.y - k * kf_vec2_dot(q, q)) / (1 + kf_vec2_length((KfVec2){k * q.x, 1 - k * q.y}));
}
/** Whether @q lies in the arc's wedge, between the normals at its ends. */
static inline gboolean kf_arc_frame_faces(const KfArcFrame *f, KfVec2 q) {
    return (1 - f->curvature * q.y) * f->half_chord >= fabs(q.x) * f->cos_half;
}
/** As kf_arc_distance(). */
static inline double kf_arc_frame_distance(const KfArcFrame *f, KfVec2 q) {
    return f->half_chord > 0 && kf_arc_frame_faces(f, q)
               ? fabs(kf_arc_frame_side(f, q))
               : kf_vec2_length((KfVec2){fabs(q.x) - f->half_chord, q.y - f->end_y});
}
