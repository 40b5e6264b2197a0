/* Lines and arcs as exact rational quadratics. */
#pragma once

#include "geometry/kf-arc.h"
#include "geometry/kf-bezier.h"

/** @arc, of less than 180°, with its tangent legs as the control polygon, written to @room. The
 * middle weight is cos(sweep / 2). */
static inline KfBezier kf_arc_conic(KfArc arc, KfControl room[3]) {
    double square = arc.bulge * arc.bulge;
    KfVec2 apex = kf_vec2_mad(kf_vec2_lerp(arc.a, arc.b, 0.5),
                              kf_vec2_left(kf_vec2_sub(arc.b, arc.a)), -arc.bulge / (1 - square));
    room[0] = kf_control(arc.a);
    room[1] = (KfControl){apex.x, apex.y, 0, (1 - square) / (1 + square)};
    room[2] = kf_control(arc.b);
    return (KfBezier){room, 2};
}
