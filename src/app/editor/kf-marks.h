/* How the editor's points and lines look on the canvas. */
#pragma once

#include "render/kf-scene.h"

/** A point that can be grabbed: @shape is SQUARE, DOT or DIAMOND. */
void kf_marks_add_point(KfScene *scene, KfVec2 p, KfMark shape, gboolean selected,
                        gboolean hovered);

/** For a curve that is being drawn. */
static inline KfPen kf_marks_preview_pen(const KfScene *scene) {
    return (KfPen){kf_scene_get_theme(scene)->accent, 2, FALSE};
}
/** For levers and control polygons. */
static inline KfPen kf_marks_lever_pen(const KfScene *scene) {
    return (KfPen){kf_color_alpha(kf_scene_get_theme(scene)->accent, 0.65F), 1, FALSE};
}
/** For lines that only help to aim. */
static inline KfPen kf_marks_guide_pen(const KfScene *scene) {
    return (KfPen){kf_scene_get_theme(scene)->dim, 1, TRUE};
}
