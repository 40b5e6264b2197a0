/* A whole picture of a relief: its panes, their captions and marks, the axes and the legend. */
#pragma once

#include "app/surface/kf-surface-gl.h"

typedef struct {
    const KfRelief *relief;
    KfSurfaceGl *gl; /* NULL: a wireframe */
    KfOrbit orbit;
    KfLook look;
} KfSurfacePicture;

/** The px that @side takes in a picture of @size; empty if it does not show. */
KfBox kf_surface_pane(const KfLook *look, int side, KfVec2 size);
/** @scale is the pixels to a px of the shaded surface. */
void kf_surface_paint(const KfSurfacePicture *self, cairo_t *cr, KfVec2 size, const KfTheme *theme,
                      int scale);
/** Sets the orbit's target and zoom so that the surface fills @pane. */
void kf_surface_frame(KfSurfacePicture *self, KfBox pane);
/** The section that shows at @px, or -1. */
int kf_surface_pick(const KfSurfacePicture *self, KfVec2 size, KfVec2 px);
