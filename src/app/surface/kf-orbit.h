/* A camera without perspective that circles a relief. Lengths are in units of the relief's radius,
 * from its centre. z is up. */
#pragma once

#include "model/surface/kf-relief.h"

typedef struct {
    double yaw, pitch; /* rad; both 0 looks along +y, and a positive pitch looks down */
    KfVec3 target;     /* what shows in the middle */
    double zoom;       /* 1 shows the whole ball */
} KfOrbit;

/** An orbit, placed in a pane. */
typedef struct {
    KfVec3 right, up, back, target; /* `back` points at the viewer */
    KfBox pane;                     /* px */
    double scale;                   /* px to a unit */
} KfCamera;

static inline KfCamera kf_orbit_camera(const KfOrbit *orbit, KfBox pane) {
    KfVec3 right = {cos(orbit->yaw), sin(orbit->yaw), 0};
    KfVec3 back = {right.y * cos(orbit->pitch), -right.x * cos(orbit->pitch), sin(orbit->pitch)};
    KfVec2 size = kf_box_size(pane);
    return (KfCamera){right, kf_vec3_cross(back, right),
                      back,  orbit->target,
                      pane,  orbit->zoom * fmax(fmin(size.x, size.y), 1) / 2};
}

/** The px at which @point shows. */
static inline KfVec2 kf_camera_project(const KfCamera *camera, const KfReliefPoint *point) {
    KfVec3 p = kf_vec3_sub((KfVec3){point->at[0], point->at[1], point->at[2]}, camera->target);
    KfVec2 flat = {kf_vec3_dot(p, camera->right), -kf_vec3_dot(p, camera->up)};
    return kf_vec2_mad(kf_box_centre(camera->pane), flat, camera->scale);
}

/** Moves what shows by @px. */
static inline void kf_orbit_pan(KfOrbit *orbit, KfBox pane, KfVec2 px) {
    KfCamera camera = kf_orbit_camera(orbit, pane);
    orbit->target = kf_vec3_mad(kf_vec3_mad(orbit->target, camera.right, -px.x / camera.scale),
                                camera.up, px.y / camera.scale);
}
