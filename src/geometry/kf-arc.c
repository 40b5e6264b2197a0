#include "geometry/kf-arc.h"

/* The cosine and sine of half the sweep, which is the angle between chord and end tangent. */
static KfVec2 half_turn(double bulge) {
    double square = bulge * bulge;
    return (KfVec2){(1 - square) / (1 + square), 2 * bulge / (1 + square)};
}

/* The bulge of an arc whose half sweep is the angle from @from to @to. */
static double bulge_of_turn(KfVec2 from, KfVec2 to) {
    double cross = kf_vec2_cross(from, to);
    double dot = kf_vec2_dot(from, to);
    double size = sqrt(cross * cross + dot * dot);
    if (cross == 0)
        return 0;
    return dot >= 0 ? cross / (size + dot) : (size - dot) / cross;
}

KfArc kf_arc_from_tangent(KfVec2 a, KfVec2 tangent, KfVec2 b) {
    return (KfArc){a, b, bulge_of_turn(tangent, kf_vec2_sub(b, a))};
}

KfArc kf_arc_through(KfVec2 a, KfVec2 middle, KfVec2 b) {
    return (KfArc){a, b, bulge_of_turn(kf_vec2_sub(middle, a), kf_vec2_sub(b, middle))};
}

KfArc kf_arc_from_centre(KfVec2 centre, double radius, double start, double sweep) {
    return (KfArc){kf_vec2_mad(centre, kf_vec2_polar(start), radius),
                   kf_vec2_mad(centre, kf_vec2_polar(start + sweep), radius), tan(sweep / 4)};
}

double kf_arc_length(KfArc arc) {
    double chord = kf_vec2_distance(arc.a, arc.b);
    return arc.bulge == 0 ? chord
                          : chord * (1 + arc.bulge * arc.bulge) * (atan(arc.bulge) / arc.bulge);
}

double kf_arc_curvature(KfArc arc) {
    double chord = kf_vec2_distance(arc.a, arc.b);
    return chord > 0 ? 2 * half_turn(arc.bulge).y / chord : 0;
}

double kf_arc_radius(KfArc arc) {
    double k = fabs(arc.bulge);
    return k == 0 ? INFINITY : kf_vec2_distance(arc.a, arc.b) * (k + 1 / k) / 4;
}

KfVec2 kf_arc_centre(KfArc arc) {
    return kf_vec2_mad(kf_vec2_lerp(arc.a, arc.b, 0.5), kf_vec2_left(kf_vec2_sub(arc.b, arc.a)),
                       (1 / arc.bulge - arc.bulge) / 4);
}

KfVec2 kf_arc_point(KfArc arc, double u) {
    if (u == 0 || u == 1)
        return u == 0 ? arc.a : arc.b;
    if (arc.bulge == 0)
        return kf_vec2_lerp(arc.a, arc.b, u);
    double half = 2 * atan(arc.bulge);
    KfVec2 chord = kf_vec2_rotate(kf_vec2_sub(arc.b, arc.a), kf_vec2_polar(half * (u - 1)));
    return kf_vec2_mad(arc.a, chord, sin(half * u) / half_turn(arc.bulge).y);
}

KfVec2 kf_arc_tangent(KfArc arc, double u) {
    KfVec2 along = kf_vec2_unit(kf_vec2_sub(arc.b, arc.a));
    if (arc.bulge == 0)
        return along;
    if (u == 0 || u == 1)
        return kf_vec2_rotate(along, half_turn(u == 0 ? -arc.bulge : arc.bulge));
    return kf_vec2_rotate(along, kf_vec2_polar(kf_arc_sweep(arc) * (u - 0.5)));
}

KfArc kf_arc_part(KfArc arc, double u0, double u1) {
    if (u0 == 0 && u1 == 1)
        return arc;
    return (KfArc){kf_arc_point(arc, u0), kf_arc_point(arc, u1),
                   arc.bulge == 0 ? 0 : tan(atan(arc.bulge) * (u1 - u0))};
}

KfArcFrame kf_arc_frame(KfArc arc) {
    KfVec2 chord = kf_vec2_sub(arc.b, arc.a);
    double length = kf_vec2_length(chord);
    if (length == 0)
        return (KfArcFrame){.middle = arc.a, .axis = {1, 0}, .cos_half = 1};
    KfVec2 half = half_turn(arc.bulge);
    return (KfArcFrame){
        kf_vec2_mad(kf_vec2_mad(arc.a, chord, 0.5), kf_vec2_left(chord), -arc.bulge / 2),
        kf_vec2_scale(chord, 1 / length),
        length / 2,
        2 * half.y / length,
        half.x,
        arc.bulge * length / 2};
}

KfBox kf_arc_box(KfArc arc) {
    KfBox box = kf_box_add((KfBox){arc.a, arc.a}, arc.b);
    KfArcFrame f = kf_arc_frame(arc);
    if (f.curvature == 0)
        return box;
    /* The arc is furthest along an axis where it heads along the other. */
    static const KfVec2 headings[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (gsize i = 0; i < G_N_ELEMENTS(headings); i++) {
        KfVec2 turn = kf_vec2_unrotate(headings[i], f.axis);
        double versine = turn.x > 0 ? turn.y * turn.y / (1 + turn.x) : 1 - turn.x;
        if (versine < arc.bulge * f.curvature * f.half_chord) {
            KfVec2 q = {turn.y / f.curvature, versine / f.curvature};
            box = kf_box_add(box, kf_vec2_add(f.middle, kf_vec2_rotate(q, f.axis)));
        }
    }
    return box;
}

/* Below this bulge, sweep - sin(sweep) cancels and its series is exact to rounding. */
#define FLAT_BULGE 2e-3

double kf_arc_segment_area(KfArc arc) {
    double k = arc.bulge;
    double chord = kf_vec2_distance(arc.a, arc.b);
    if (fabs(k) < FLAT_BULGE)
        return chord * chord * k * (1 + k * k / 5) / 3;
    double radius = kf_arc_radius(arc);
    double sweep = kf_arc_sweep(arc);
    return radius * radius * (sweep - sin(sweep)) / 2;
}

double kf_arc_side(KfArc arc, KfVec2 p) {
    KfArcFrame f = kf_arc_frame(arc);
    return kf_arc_frame_side(&f, kf_arc_frame_point(&f, p));
}

double kf_arc_distance(KfArc arc, KfVec2 p) {
    KfArcFrame f = kf_arc_frame(arc);
    return kf_arc_frame_distance(&f, kf_arc_frame_point(&f, p));
}

double kf_arc_nearest(KfArc arc, KfVec2 p) {
    KfArcFrame f = kf_arc_frame(arc);
    KfVec2 q = kf_arc_frame_point(&f, p);
    if (f.half_chord == 0 || !kf_arc_frame_faces(&f, q))
        return q.x < 0 ? 0 : 1;
    double u = 0.5 + (f.curvature == 0
                          ? q.x / (2 * f.half_chord)
                          : atan2(f.curvature * q.x, 1 - f.curvature * q.y) / kf_arc_sweep(arc));
    return CLAMP(u, 0, 1);
}

int kf_arc_winding(KfArc arc, KfVec2 p) {
    /* The chord's crossing of the ray to the right, plus the region between chord and arc. A
     * point on the chord counts as lying a hair to the right of and above it, in both. */
    KfVec2 chord = kf_vec2_sub(arc.b, arc.a);
    double cross = kf_vec2_cross(chord, kf_vec2_sub(p, arc.a));
    gboolean left = cross > 0 || (cross == 0 && (chord.y < 0 || (chord.y == 0 && chord.x > 0)));
    int winding = 0;
    if (arc.a.y <= p.y && p.y < arc.b.y && left)
        winding++;
    if (arc.b.y <= p.y && p.y < arc.a.y && !left)
        winding--;
    if (kf_vec2_equal(arc.a, arc.b))
        return 0;
    if (arc.bulge > 0 && !left && kf_arc_side(arc, p) > 0)
        winding++;
    if (arc.bulge < 0 && left && kf_arc_side(arc, p) < 0)
        winding--;
    return winding;
}
