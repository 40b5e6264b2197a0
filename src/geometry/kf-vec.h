/* Points, boxes and affine maps. Millimetres, y up, angles counter-clockwise in radians. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double x, y;
} KfVec2;

typedef struct {
    double x, y, z;
} KfVec3;

static inline KfVec2 kf_vec2(double x, double y) { return (KfVec2){x, y}; }
static inline KfVec2 kf_vec2_add(KfVec2 a, KfVec2 b) { return (KfVec2){a.x + b.x, a.y + b.y}; }
static inline KfVec2 kf_vec2_sub(KfVec2 a, KfVec2 b) { return (KfVec2){a.x - b.x, a.y - b.y}; }
static inline KfVec2 kf_vec2_scale(KfVec2 a, double k) { return (KfVec2){a.x * k, a.y * k}; }
/** @a + @k @b. */
static inline KfVec2 kf_vec2_mad(KfVec2 a, KfVec2 b, double k) {
    return (KfVec2){a.x + k * b.x, a.y + k * b.y};
}
static inline KfVec2 kf_vec2_lerp(KfVec2 a, KfVec2 b, double t) {
    return kf_vec2_mad(a, kf_vec2_sub(b, a), t);
}
static inline double kf_vec2_dot(KfVec2 a, KfVec2 b) { return a.x * b.x + a.y * b.y; }
static inline double kf_vec2_cross(KfVec2 a, KfVec2 b) { return a.x * b.y - a.y * b.x; }
static inline double kf_vec2_length(KfVec2 a) { return sqrt(kf_vec2_dot(a, a)); }
static inline double kf_vec2_distance(KfVec2 a, KfVec2 b) {
    return kf_vec2_length(kf_vec2_sub(b, a));
}
static inline gboolean kf_vec2_equal(KfVec2 a, KfVec2 b) { return a.x == b.x && a.y == b.y; }
/** @a turned a quarter to the left. */
static inline KfVec2 kf_vec2_left(KfVec2 a) { return (KfVec2){-a.y, a.x}; }
/** @a at length 1; zero stays zero. */
static inline KfVec2 kf_vec2_unit(KfVec2 a) {
    double length = kf_vec2_length(a);
    return length > 0 ? (KfVec2){a.x / length, a.y / length} : a;
}
static inline KfVec2 kf_vec2_polar(double angle) { return (KfVec2){cos(angle), sin(angle)}; }
static inline double kf_vec2_angle(KfVec2 a) { return atan2(a.y, a.x); }
/** The angle in [-pi, pi] that turns the direction of @a into that of @b. */
static inline double kf_vec2_turn(KfVec2 a, KfVec2 b) {
    return atan2(kf_vec2_cross(a, b), kf_vec2_dot(a, b));
}
/** The complex product: @a turned by the angle of @by and scaled by its length. */
static inline KfVec2 kf_vec2_rotate(KfVec2 a, KfVec2 by) {
    return (KfVec2){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}
/** The coordinates of @a in the frame whose x axis is the unit vector @axis. */
static inline KfVec2 kf_vec2_unrotate(KfVec2 a, KfVec2 axis) {
    return (KfVec2){kf_vec2_dot(axis, a), kf_vec2_cross(axis, a)};
}

static inline KfVec3 kf_vec3(KfVec2 a, double z) { return (KfVec3){a.x, a.y, z}; }
static inline KfVec2 kf_vec3_xy(KfVec3 a) { return (KfVec2){a.x, a.y}; }
static inline KfVec3 kf_vec3_add(KfVec3 a, KfVec3 b) {
    return (KfVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline KfVec3 kf_vec3_sub(KfVec3 a, KfVec3 b) {
    return (KfVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline KfVec3 kf_vec3_scale(KfVec3 a, double k) {
    return (KfVec3){a.x * k, a.y * k, a.z * k};
}
static inline KfVec3 kf_vec3_mad(KfVec3 a, KfVec3 b, double k) {
    return kf_vec3_add(a, kf_vec3_scale(b, k));
}
static inline double kf_vec3_dot(KfVec3 a, KfVec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline KfVec3 kf_vec3_cross(KfVec3 a, KfVec3 b) {
    return (KfVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double kf_vec3_length(KfVec3 a) { return sqrt(kf_vec3_dot(a, a)); }
static inline double kf_vec3_distance(KfVec3 a, KfVec3 b) {
    return kf_vec3_length(kf_vec3_sub(b, a));
}
static inline KfVec3 kf_vec3_unit(KfVec3 a) {
    double length = kf_vec3_length(a);
    return length > 0 ? kf_vec3_scale(a, 1 / length) : a;
}

typedef struct {
    KfVec2 min, max;
} KfBox;

static inline KfBox kf_box_empty(void) {
    return (KfBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}
static inline gboolean kf_box_is_empty(KfBox b) { return b.min.x > b.max.x; }
static inline KfBox kf_box_union(KfBox a, KfBox b) {
    return (KfBox){{MIN(a.min.x, b.min.x), MIN(a.min.y, b.min.y)},
                   {MAX(a.max.x, b.max.x), MAX(a.max.y, b.max.y)}};
}
static inline KfBox kf_box_add(KfBox b, KfVec2 p) { return kf_box_union(b, (KfBox){p, p}); }
static inline KfBox kf_box_grow(KfBox b, double by) {
    return (KfBox){{b.min.x - by, b.min.y - by}, {b.max.x + by, b.max.y + by}};
}
static inline KfVec2 kf_box_size(KfBox b) { return kf_vec2_sub(b.max, b.min); }
static inline KfVec2 kf_box_centre(KfBox b) { return kf_vec2_lerp(b.min, b.max, 0.5); }
static inline gboolean kf_box_overlaps(KfBox a, KfBox b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}
static inline gboolean kf_box_contains(KfBox b, KfVec2 p) {
    return kf_box_overlaps(b, (KfBox){p, p});
}
/** The distance from @p to the box; 0 inside. */
static inline double kf_box_distance(KfBox b, KfVec2 p) {
    double dx = MAX(b.min.x - p.x, p.x - b.max.x);
    double dy = MAX(b.min.y - p.y, p.y - b.max.y);
    return kf_vec2_length((KfVec2){MAX(dx, 0), MAX(dy, 0)});
}
/** The largest absolute coordinate in the box, for kf_noise(). */
static inline double kf_box_magnitude(KfBox b) {
    return MAX(MAX(-b.min.x, b.max.x), MAX(-b.min.y, b.max.y));
}

/** Maps p to @origin + p.x @x + p.y @y. */
typedef struct {
    KfVec2 x, y, origin;
} KfAffine;

static inline KfAffine kf_affine_identity(void) { return (KfAffine){{1, 0}, {0, 1}, {0, 0}}; }
static inline KfAffine kf_affine_move(KfVec2 by) { return (KfAffine){{1, 0}, {0, 1}, by}; }
static inline KfAffine kf_affine_scale(double sx, double sy) {
    return (KfAffine){{sx, 0}, {0, sy}, {0, 0}};
}
static inline KfAffine kf_affine_rotate(double angle) {
    KfVec2 x = kf_vec2_polar(angle);
    return (KfAffine){x, kf_vec2_left(x), {0, 0}};
}
static inline KfVec2 kf_affine_vector(KfAffine m, KfVec2 v) {
    return kf_vec2_mad(kf_vec2_scale(m.x, v.x), m.y, v.y);
}
static inline KfVec2 kf_affine_point(KfAffine m, KfVec2 p) {
    return kf_vec2_add(m.origin, kf_affine_vector(m, p));
}
/** First @inner, then @outer. */
static inline KfAffine kf_affine_compose(KfAffine outer, KfAffine inner) {
    return (KfAffine){kf_affine_vector(outer, inner.x), kf_affine_vector(outer, inner.y),
                      kf_affine_point(outer, inner.origin)};
}
static inline double kf_affine_determinant(KfAffine m) { return kf_vec2_cross(m.x, m.y); }
