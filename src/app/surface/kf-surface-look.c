#include "app/surface/kf-surface-look.h"

#include "render/kf-view.h"

#define DIGITS 3

/* Rises evenly in lightness, so it reads in grey and in every colour blindness. */
static const KfColor rising[KF_RAMP_STOPS] = {{0.16F, 0.20F, 0.52F, 1},
                                              {0.15F, 0.47F, 0.70F, 1},
                                              {0.25F, 0.70F, 0.62F, 1},
                                              {0.66F, 0.84F, 0.36F, 1},
                                              {1.00F, 0.92F, 0.25F, 1}};

KfRamp kf_look_ramp(const KfLook *look, const KfRelief *relief) {
    double unit = kf_unit_mm(look->units);
    gboolean curvature = look->map == KF_MAP_CURVATURE;
    KfRamp ramp = {.high = curvature ? kf_round_up(relief->curvature_scale * unit) / unit
                                     : kf_round_up(relief->deviation_scale / unit) * unit};
    ramp.low = curvature ? 0 : -ramp.high;
    /* The surface is lit, so it keeps the light theme's colours on any background. */
    for (int i = 0; i < KF_RAMP_STOPS; i++)
        ramp.stops[i] =
            curvature ? rising[i]
                      : kf_theme_error(kf_theme_get(FALSE), 2.0 * i / (KF_RAMP_STOPS - 1) - 1);
    return ramp;
}

KfColor kf_ramp_color(const KfRamp *ramp, double value) {
    double share = (value - ramp->low) / (ramp->high - ramp->low);
    double place = CLAMP(share, 0, 1) * (KF_RAMP_STOPS - 1);
    int i = MIN((int)place, KF_RAMP_STOPS - 2);
    float t = (float)(place - i);
    KfColor a = ramp->stops[i], b = ramp->stops[i + 1];
    return (KfColor){a.r + t * (b.r - a.r), a.g + t * (b.g - a.g), a.b + t * (b.b - a.b), 1};
}

char *kf_curvature_text(double curvature, KfUnit units) {
    return g_strdup_printf("%.*g /%s", DIGITS, curvature * kf_unit_mm(units),
                           kf_unit_symbol(units));
}
