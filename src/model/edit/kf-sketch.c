#include "model/edit/kf-sketch.h"

#include "geometry/kf-error.h"
#include "geometry/kf-interpolate.h"
#include "geometry/kf-tolerance.h"
#include "model/edit/kf-oval.h"
#include "model/edit/kf-stroke.h"

#include <glib/gi18n.h>

static gboolean has_points(const KfSketch *sketch, guint least, GError **error) {
    if (sketch->n < least)
        g_set_error(error, KF_ERROR, KF_ERROR_EMPTY,
                    ngettext("this shape needs at least %u point",
                             "this shape needs at least %u points", least),
                    least);
    return sketch->n >= least;
}

static gboolean has_run(const KfSketch *sketch, GError **error) {
    return has_points(sketch, sketch->closed ? 3 : 2, error);
}

static KfContour *no_shape(GError **error) {
    g_set_error_literal(error, KF_ERROR, KF_ERROR_EMPTY, _("these points lie on one line"));
    return NULL;
}

/* Takes @curve, which may be NULL. */
static KfContour *contour_of(KfNurbs *curve, GError **error) {
    g_autoptr(KfNurbs) owned = curve;
    return owned != NULL ? kf_contour_new_nurbs(owned, error) : NULL;
}

static gboolean has_lever(KfSketchPoint p) { return p.lever.x != 0 || p.lever.y != 0; }

static KfContour *connect_points(const KfSketch *sketch, gboolean levers, GError **error) {
    g_autoptr(KfChain) chain = kf_chain_new(NULL);
    for (guint i = 0; i + (sketch->closed ? 0 : 1) < sketch->n; i++) {
        KfSketchPoint a = sketch->points[i], b = sketch->points[(i + 1) % sketch->n];
        kf_chain_append(chain, kf_segment_arc(kf_arc_line(a.at, b.at)));
        KfControl cubic[] = {kf_control(a.at), kf_control(kf_vec2_add(a.at, a.lever)),
                             kf_control(kf_vec2_sub(b.at, b.lever)), kf_control(b.at)};
        if (levers && (has_lever(a) || has_lever(b)) &&
            !kf_chain_set_curve(chain, i, kf_nurbs_new(3, cubic, 4, NULL, error)))
            return NULL;
    }
    return kf_chain_finish(chain, sketch->closed, error);
}

KfContour *kf_sketch_pen(const KfSketch *sketch, GError **error) {
    gboolean lens =
        sketch->n == 2 && (has_lever(sketch->points[0]) || has_lever(sketch->points[1]));
    return lens || has_run(sketch, error) ? connect_points(sketch, TRUE, error) : NULL;
}

KfContour *kf_sketch_polyline(const KfSketch *sketch, GError **error) {
    return has_run(sketch, error) ? connect_points(sketch, FALSE, error) : NULL;
}

KfContour *kf_sketch_bspline(const KfSketch *sketch, GError **error) {
    if (!has_run(sketch, error))
        return NULL;
    g_autofree KfControl *points = g_new(KfControl, sketch->n);
    for (guint i = 0; i < sketch->n; i++)
        points[i] = kf_control(sketch->points[i].at);
    if (sketch->closed)
        return contour_of(kf_nurbs_new_periodic(sketch->degree, points, sketch->n, NULL, error),
                          error);
    int degree = MIN(sketch->degree, (int)sketch->n - 1);
    return contour_of(kf_nurbs_new(degree, points, sketch->n, NULL, error), error);
}

KfContour *kf_sketch_through(const KfSketch *sketch, GError **error) {
    if (!has_run(sketch, error))
        return NULL;
    g_autofree KfVec3 *points = g_new(KfVec3, sketch->n);
    for (guint i = 0; i < sketch->n; i++)
        points[i] = kf_vec3(sketch->points[i].at, 0);
    KfInterpolation how = {.closed = sketch->closed};
    return contour_of(kf_interpolate(points, sketch->n, how, error), error);
}

KfContour *kf_sketch_freehand(const KfSketch *sketch, GError **error) {
    if (!has_run(sketch, error))
        return NULL;
    g_autofree KfVec2 *points = g_new(KfVec2, sketch->n);
    for (guint i = 0; i < sketch->n; i++)
        points[i] = sketch->points[i].at;
    return kf_stroke_smooth(points, sketch->n, sketch->tolerance, sketch->closed, error);
}

/* How far the third point lies from the line through the first two. */
static double height(const KfSketch *sketch) {
    const KfSketchPoint *p = sketch->points;
    KfVec2 along = kf_vec2_unit(kf_vec2_sub(p[1].at, p[0].at));
    return fabs(kf_vec2_cross(along, kf_vec2_sub(p[2].at, p[0].at)));
}

KfContour *kf_sketch_arc(const KfSketch *sketch, GError **error) {
    if (!has_points(sketch, 3, error))
        return NULL;
    if (height(sketch) <= KF_LENGTH_EPS)
        return no_shape(error);
    const KfSketchPoint *p = sketch->points;
    KfSegment arc = kf_segment_arc(kf_arc_through(p[0].at, p[2].at, p[1].at));
    return kf_contour_new(&arc, 1, FALSE, error);
}

KfContour *kf_sketch_circle(const KfSketch *sketch, GError **error) {
    if (!has_points(sketch, 2, error))
        return NULL;
    const KfSketchPoint *p = sketch->points;
    return kf_contour_new_circle(p[0].at, kf_vec2_distance(p[0].at, p[1].at), error);
}

KfContour *kf_sketch_ellipse(const KfSketch *sketch, GError **error) {
    if (!has_points(sketch, 3, error))
        return NULL;
    if (height(sketch) <= KF_LENGTH_EPS)
        return no_shape(error);
    KfVec2 axis = kf_vec2_sub(sketch->points[1].at, sketch->points[0].at);
    KfOval oval = {.centre = sketch->points[0].at,
                   .axes = {axis, kf_vec2_scale(kf_vec2_left(kf_vec2_unit(axis)), height(sketch))},
                   .round = fabs(kf_vec2_length(axis) - height(sketch)) <= KF_LENGTH_EPS};
    return kf_oval_contour(&oval, error);
}

KfContour *kf_sketch_rectangle(const KfSketch *sketch, GError **error) {
    if (!has_points(sketch, 2, error))
        return NULL;
    KfBox box = kf_box_add(kf_box_add(kf_box_empty(), sketch->points[0].at), sketch->points[1].at);
    if (MIN(kf_box_size(box).x, kf_box_size(box).y) <= KF_LENGTH_EPS)
        return no_shape(error);
    KfSketchPoint corners[] = {{.at = box.min},
                               {.at = {box.max.x, box.min.y}},
                               {.at = box.max},
                               {.at = {box.min.x, box.max.y}}};
    return connect_points(&(KfSketch){.points = corners, .n = 4, .closed = TRUE}, FALSE, error);
}
