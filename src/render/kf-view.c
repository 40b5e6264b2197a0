#include "render/kf-view.h"

#include "geometry/kf-limits.h"
#include "geometry/kf-tolerance.h"

#define MIN_SCALE 1e-6         /* px/mm; the whole coordinate range is then 200 px */
#define MAX_SCALE 1e8          /* px/mm; the least tolerance is then 100 px */
#define EMPTY_SIZE 200         /* mm shown when there is nothing to fit */
#define GRID_SPACING 14        /* px at least between grid lines */
#define ROUND_SLACK (1 + 1e-9) /* so that a round number, rounded in binary, stays itself */

/* Far from the origin the closest view is the one where rounding noise is a pixel. */
static double clamp_scale(double scale, KfVec2 centre) {
    double noise = kf_noise(fmax(fabs(centre.x), fabs(centre.y)));
    return fmax(MIN_SCALE, fmin(scale, 1 / fmax(noise, 1 / MAX_SCALE)));
}

static KfVec2 clamp_centre(KfVec2 centre) {
    return (KfVec2){CLAMP(centre.x, -KF_MAX_COORDINATE, KF_MAX_COORDINATE),
                    CLAMP(centre.y, -KF_MAX_COORDINATE, KF_MAX_COORDINATE)};
}

KfView kf_view_fit(KfBox box, double width, double height, double margin) {
    if (kf_box_is_empty(box))
        box = (KfBox){{0, 0}, {0, 0}};
    if (kf_vec2_equal(box.min, box.max))
        box = kf_box_grow(box, EMPTY_SIZE / 2.0);
    KfVec2 size = kf_box_size(box);
    double across = fmax(width - 2 * margin, fmax(width / 2, 1));
    double down = fmax(height - 2 * margin, fmax(height / 2, 1));
    double scale = 1 / fmax(size.x / across, size.y / down);
    KfVec2 centre = kf_box_centre(box);
    return (KfView){centre, clamp_scale(scale, centre), width, height};
}

KfBox kf_view_box(const KfView *view) {
    return (KfBox){kf_view_to_world(view, (KfVec2){0, view->height}),
                   kf_view_to_world(view, (KfVec2){view->width, 0})};
}

double kf_view_grid_step(const KfView *view, double unit_mm) {
    return kf_round_up(GRID_SPACING / view->scale / unit_mm) * unit_mm;
}

KfView kf_view_zoom(const KfView *view, KfVec2 px, double factor) {
    KfVec2 still = kf_view_to_world(view, px);
    KfView zoomed = *view;
    zoomed.scale = clamp_scale(view->scale * factor, still);
    zoomed.centre = clamp_centre(kf_vec2_lerp(still, view->centre, view->scale / zoomed.scale));
    return zoomed;
}

KfView kf_view_pan(const KfView *view, KfVec2 px) {
    KfView moved = *view;
    moved.centre = clamp_centre(kf_vec2_mad(view->centre, (KfVec2){-px.x, px.y}, 1 / view->scale));
    return moved;
}

double kf_round_up(double value) {
    double power = pow(10, floor(log10(value)));
    double lead = value / power / ROUND_SLACK;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

double kf_round_down(double value) {
    double power = pow(10, floor(log10(value * ROUND_SLACK)));
    double lead = value / power * ROUND_SLACK;
    return power * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
}
