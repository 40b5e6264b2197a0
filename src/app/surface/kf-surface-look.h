/* What a picture of a relief shows, and in which colours. */
#pragma once

#include "app/surface/kf-orbit.h"
#include "render/kf-theme.h"

typedef enum { KF_MAP_SHADED, KF_MAP_CURVATURE, KF_MAP_DEVIATION, KF_MAP_ZEBRA } KfMap;
typedef enum { KF_PANES_UNFAIRED, KF_PANES_FAIRED, KF_PANES_BOTH } KfPanes;

typedef struct {
    KfPanes panes;
    KfMap map;
    gboolean points, sections;
    int lit_section; /* or -1 */
    KfUnit units;
} KfLook;

#define KF_RAMP_STOPS 5

/** The colours of a map, evenly spread from `low` to `high`, which are in 1/mm or mm. */
typedef struct {
    KfColor stops[KF_RAMP_STOPS];
    double low, high;
} KfRamp;

/** For the map of curvature or of deviation. Its ends are round numbers in the look's units. */
KfRamp kf_look_ramp(const KfLook *look, const KfRelief *relief);
KfColor kf_ramp_color(const KfRamp *ramp, double value);
static inline gboolean kf_look_has_ramp(const KfLook *look) {
    return look->map == KF_MAP_CURVATURE || look->map == KF_MAP_DEVIATION;
}

/** For people: a curvature in 1/mm, in @units. */
char *kf_curvature_text(double curvature, KfUnit units);
