#include "app/points/kf-fair-scene.h"

#include "geometry/kf-tolerance.h"
#include "methods/fair/kf-series.h"

#include <glib/gi18n.h>

#define POINT_SPACING 3    /* px; closer points would merge into a smear, and are left out */
#define RESIDUAL_LENGTH 36 /* px; of the longest whisker, at most */
#define TOOTH_SPACING 7    /* px */
#define MOST_TEETH 64      /* to a span, however close the view */
#define COMB_SHARE 0.12    /* of the curve's size: the length of a tooth at the comb's scale */
#define COMB_QUANTILE 0.75 /* of the unfaired curvatures lie within that scale */
#define COMB_OVERSHOOT 1.5 /* longer teeth are cut off */
#define COMB_SAMPLES 512
#define LEGEND_MARGIN 12 /* px */
#define LEGEND_LINE 17   /* px */

struct KfFairScene {
    KfProfile *profile;
    KfFairShown shown;
    KfFairTally tally;
    int combed; /* the shape that has combs, or -1: those of several would hide each other */
    double comb_limit, comb_factor; /* 1/mm, and mm of tooth to each 1/mm */
};

KfFairTally kf_profile_fair_tally(const KfProfile *profile) {
    KfFairTally tally = {0};
    for (guint i = 0; i < profile->drawing->shapes->len; i++)
        if (kf_profile_fairing(profile, i) != NULL)
            kf_fair_tally_add(&tally, kf_profile_fairing(profile, i));
    return tally;
}

static void scale_combs(KfFairScene *self) {
    const KfContour *contour = kf_drawing_shape(self->profile->drawing, self->combed)->contour;
    double curvatures[COMB_SAMPLES], size = kf_vec2_length(kf_box_size(contour->box));
    for (int i = 0; i < COMB_SAMPLES; i++)
        curvatures[i] =
            fabs(kf_contour_curvature(contour, (i + 0.5) / COMB_SAMPLES * contour->n_spans, FALSE));
    double scale = fmax(kf_series_quantile(curvatures, COMB_SAMPLES, COMB_QUANTILE), 1 / size);
    self->comb_limit = COMB_OVERSHOOT * scale;
    self->comb_factor = COMB_SHARE * size / scale;
}

KfFairScene *kf_fair_scene_new(KfProfile *profile, KfFairShown shown) {
    KfFairScene *self = g_new(KfFairScene, 1);
    *self = (KfFairScene){kf_profile_ref(profile), shown, kf_profile_fair_tally(profile), -1, 0, 0};
    for (guint i = 0; i < profile->drawing->shapes->len && shown.combs; i++) {
        const KfFairing *fairing = kf_profile_fairing(profile, i);
        if (fairing != NULL && fairing->faired->n == self->tally.n_points)
            self->combed = (int)i;
    }
    if (self->combed >= 0)
        scale_combs(self);
    return self;
}

void kf_fair_scene_free(KfFairScene *self) {
    kf_profile_unref(self->profile);
    g_free(self);
}

static KfVec2 tooth_tip(const KfFairScene *self, const KfContour *contour, double t,
                        gboolean last) {
    double curvature = kf_contour_curvature(contour, t, last);
    return kf_vec2_mad(kf_contour_point(contour, t),
                       kf_vec2_left(kf_contour_tangent(contour, t, last)),
                       -self->comb_factor * CLAMP(curvature, -self->comb_limit, self->comb_limit));
}

static void add_comb(const KfFairScene *self, KfScene *scene, const KfContour *contour, KfPen pen) {
    KfPen tooth = {kf_color_alpha(pen.color, 0.35F), 1, FALSE};
    double scale = kf_scene_get_view(scene)->scale, waited = TOOTH_SPACING;
    KfVec2 last = tooth_tip(self, contour, 0, FALSE);
    for (guint i = 0; i < contour->n_spans; i++) {
        const KfSpan *span = &contour->spans[i];
        double length = kf_vec2_distance(span->arc.a, span->arc.b) * scale;
        gboolean shows = kf_scene_shows(
            scene, kf_box_grow(kf_span_hull(span), self->comb_factor * self->comb_limit));
        int teeth = shows ? (int)CLAMP(round(length / TOOTH_SPACING), 1, MOST_TEETH) : 1;
        for (int k = 1; k <= teeth; k++) {
            waited += length / teeth;
            if (2 * waited < TOOTH_SPACING)
                continue;
            double t = i + (double)k / teeth;
            KfVec2 tip = tooth_tip(self, contour, t, TRUE);
            kf_scene_add_arc(scene, kf_arc_line(kf_contour_point(contour, t), tip), tooth);
            kf_scene_add_arc(scene, kf_arc_line(last, tip), pen);
            last = tip;
            waited = 0;
        }
    }
}

static double residual_factor(const KfFairScene *self, const KfScene *scene) {
    double longest = self->tally.residual_max * kf_scene_get_view(scene)->scale;
    return kf_round_down(fmax(RESIDUAL_LENGTH / longest, 1));
}

static gboolean shows_residuals(const KfFairScene *self) {
    return self->shown.residuals && self->tally.residual_max > KF_LENGTH_EPS;
}

static void add_points(const KfFairScene *self, KfScene *scene, const KfPoints *measured,
                       const KfFairing *fairing) {
    const KfTheme *theme = kf_scene_get_theme(scene);
    gboolean whiskers = fairing != NULL && shows_residuals(self);
    double factor = whiskers ? residual_factor(self, scene) : 0;
    double spacing = POINT_SPACING / kf_scene_get_view(scene)->scale;
    KfVec2 last = {INFINITY, INFINITY};
    for (guint i = 0; i < measured->n; i++) {
        KfVec2 p = kf_vec3_xy(measured->at[i]);
        if (kf_vec2_distance(p, last) < spacing)
            continue;
        last = p;
        if (whiskers) {
            KfVec2 faired = kf_vec3_xy(fairing->faired->at[i]);
            kf_scene_add_arc(scene, kf_arc_line(faired, kf_vec2_lerp(faired, p, factor)),
                             (KfPen){theme->good, 2, FALSE});
        }
        if (self->shown.points)
            kf_scene_add_mark(scene, p, KF_MARK_CROSS, 6, theme->text);
    }
    for (guint i = 0; fairing != NULL && i < fairing->outliers->len; i++)
        kf_scene_add_mark(scene,
                          kf_vec3_xy(measured->at[g_array_index(fairing->outliers, guint, i)]),
                          KF_MARK_RING, 16, theme->bad);
}

static void add_legend_line(KfScene *scene, int *line, const char *text, KfColor color) {
    kf_scene_add_text(scene, (KfVec2){LEGEND_MARGIN, LEGEND_MARGIN + LEGEND_LINE * (*line)++},
                      (KfVec2){0, 0}, text, color);
}

static void add_legend(const KfFairScene *self, KfScene *scene) {
    const KfTheme *theme = kf_scene_get_theme(scene);
    int line = 0;
    if (self->combed >= 0) {
        add_legend_line(scene, &line, _("Curvature before fairing"), theme->dim);
        add_legend_line(scene, &line, _("Curvature after fairing"), theme->comb);
    }
    if (shows_residuals(self)) {
        g_autofree char *text =
            g_strdup_printf(_("Residuals × %.0f"), residual_factor(self, scene));
        add_legend_line(scene, &line, text, theme->good);
    }
}

void kf_fair_scene_draw(KfScene *scene, gpointer data) {
    const KfFairScene *self = data;
    const KfDrawing *drawing = self->profile->drawing;
    const KfTheme *theme = kf_scene_get_theme(scene);
    if (self->combed >= 0) {
        add_comb(self, scene, kf_drawing_shape(drawing, self->combed)->contour,
                 (KfPen){kf_color_alpha(theme->raw, 0.8F), 1, FALSE});
        add_comb(self, scene, kf_profile_fairing(self->profile, self->combed)->contour,
                 (KfPen){theme->comb, 2, FALSE});
    }
    for (guint i = 0; i < drawing->shapes->len; i++) {
        const KfShape *shape = kf_drawing_shape(drawing, i);
        if (shape->points != NULL && kf_drawing_includes(drawing, i))
            add_points(self, scene, shape->points, kf_profile_fairing(self->profile, i));
    }
    add_legend(self, scene);
}
