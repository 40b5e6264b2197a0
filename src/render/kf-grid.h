/* What gives a picture of a drawing its measure. */
#pragma once

#include "model/kf-units.h"
#include "render/kf-scene.h"

#define KF_EDGE_MARGIN 14 /* px between the edge of a view and its scale bar or legend */

/** Grid lines a round number of @units apart, and the axes. */
void kf_scene_add_grid(KfScene *self, KfUnit units);
/** A scale bar at the bottom left. */
void kf_scene_add_scale_bar(KfScene *self, KfUnit units);
/** The coordinates of the pixel @px at the bottom right, with as many decimals as a pixel has. */
void kf_scene_add_position(KfScene *self, KfVec2 px, KfUnit units);
/** A filled rectangle, given in px. */
void kf_scene_add_pixel_box(KfScene *self, KfBox px, KfColor color);
