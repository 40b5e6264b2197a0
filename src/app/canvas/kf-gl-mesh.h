/* A scene as triangles. The fragment shader finds each pixel's cover from its distance to the
 * shape, so that edges are smooth without multisampling. */
#pragma once

#include "render/kf-scene-items.h"

/** What a triangle is part of; marks follow, in the order of KfMark. kf-scene.frag agrees. */
enum { KF_MESH_STROKE, KF_MESH_FILL, KF_MESH_MARK };

typedef struct {
    KfPixel at;
    KfColor color;
    /* Stroke: px along and across the segment, its length and half its width.
     * Mark: px from its centre, its radius and half the width of its lines.
     * Fill: px inside each of the triangle's three edges. */
    float shape[4];
    /* Stroke: px past the borders with the segments before and after; then the KF_MESH_ kind. */
    float extra[3];
} KfVertex;

/** Appends the KfVertex and, three to a triangle, their guint32 indices. */
void kf_gl_mesh_build(const KfScene *scene, GArray *vertices, GArray *indices);
