/* What is sampled along the curves of an overlay, a few pixels apart. */
#pragma once

#include "render/profile/kf-overlay.h"

/** How many times the error is magnified in @view; 0 where the view is too far off to show it. */
double kf_error_factor(const KfInspection *inspection, const KfView *view);
/** The tolerance band, and whiskers from where the result should be to where, magnified, it is. */
void kf_scene_add_error(KfScene *scene, const KfInspection *inspection);
/** Teeth along @contour, longer the more it curves; @typical is kf_typical_curvature(). */
void kf_scene_add_comb(KfScene *scene, const KfContour *contour, double typical);
/** The stretches of source that the tool of an offset cannot reach. */
void kf_scene_add_unreached(KfScene *scene, const KfInspection *inspection);

static inline KfColor kf_band_color(const KfTheme *theme) {
    return kf_color_alpha(theme->dim, theme->dark ? 0.16F : 0.12F);
}
static inline KfPen kf_unreached_pen(const KfTheme *theme) {
    return (KfPen){theme->highlight, 7, FALSE};
}
