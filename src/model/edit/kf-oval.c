#include "model/edit/kf-oval.h"

#include "geometry/kf-tolerance.h"
#include "model/edit/kf-knots.h"

/* Of the size; files that write eight or more digits describe an ellipse this well. */
#define OVAL_EPS 1e-7
/* More parts than this are a curve that happens to be round, such as a fitted one. */
#define MOST_PARTS 4

/* An elliptical arc: @frame maps the unit circle from -half to +half onto it. */
typedef struct {
    KfAffine frame;
    double half;
} Part;

static gboolean part_of(const KfSegment *segment, Part *part) {
    const KfNurbs *curve = segment->nurbs;
    KfVec2 middle = kf_vec2_lerp(segment->arc.a, segment->arc.b, 0.5);
    KfVec2 half_chord = kf_vec2_sub(segment->arc.b, middle);
    KfVec2 x;
    if (curve == NULL) {
        if (segment->arc.bulge == 0)
            return FALSE;
        part->half = fabs(kf_arc_sweep(segment->arc)) / 2;
        x = kf_vec2_sub(kf_arc_point(segment->arc, 0.5), kf_arc_centre(segment->arc));
    } else {
        if (curve->degree != 2 || !kf_nurbs_is_bezier(curve) || curve->points[1].z != segment->z0)
            return FALSE;
        double w = curve->points[1].w / sqrt(curve->points[0].w * curve->points[2].w);
        if (w > 1 - OVAL_EPS)
            return FALSE;
        part->half = acos(w);
        x = kf_vec2_scale(kf_vec2_sub(kf_control_xy(curve->points[1]), middle), w / (1 - w * w));
    }
    part->frame = (KfAffine){x, kf_vec2_scale(half_chord, 1 / sin(part->half)),
                             kf_vec2_mad(middle, x, -cos(part->half))};
    return TRUE;
}

/* Whether @part is @first carried on by @angle. */
static gboolean continues(Part first, Part part, double angle) {
    KfAffine want = kf_affine_compose(first.frame, kf_affine_rotate(angle));
    double miss = kf_vec2_distance(want.x, part.frame.x) + kf_vec2_distance(want.y, part.frame.y) +
                  kf_vec2_distance(want.origin, part.frame.origin);
    return miss <= OVAL_EPS * (kf_vec2_length(want.x) + kf_vec2_length(want.y));
}

static void find_axes(KfAffine frame, KfOval *oval) {
    double unequal = kf_vec2_dot(frame.x, frame.x) - kf_vec2_dot(frame.y, frame.y);
    double angle = atan2(2 * kf_vec2_dot(frame.x, frame.y), unequal) / 2;
    KfAffine main = kf_affine_compose(frame, kf_affine_rotate(angle));
    double a = kf_vec2_length(main.x), b = kf_vec2_length(main.y);
    oval->round = a - b <= OVAL_EPS * a;
    KfVec2 along = oval->round ? kf_vec2(1, 0) : kf_vec2_unit(main.x);
    gboolean upright = fabs(along.y) > fabs(along.x);
    along = upright ? kf_vec2_left(along) : along;
    along =
        fabs(along.y) < KF_ANGLE_EPS ? kf_vec2(1, 0) : kf_vec2_scale(along, copysign(1, along.x));
    oval->axes[0] = kf_vec2_scale(along, upright ? b : a);
    oval->axes[1] = kf_vec2_scale(kf_vec2_left(along), upright || oval->round ? a : b);
}

gboolean kf_oval_detect(const KfChain *chain, KfOval *oval) {
    Part first = {0};
    if (chain->len < 2 || chain->len > MOST_PARTS || !part_of(kf_chain_at(chain, 0), &first))
        return FALSE;
    double z = kf_chain_at(chain, 0)->z0;
    KfVec2 sum = {0, 0};
    for (guint i = 0; i < chain->len; i++) {
        const KfSegment *segment = kf_chain_at(chain, i);
        Part part = {0};
        if (!part_of(segment, &part) || fabs(segment->z1 - z) > KF_LENGTH_EPS ||
            fabs(part.half - G_PI / chain->len) > OVAL_EPS ||
            !continues(first, part, 2 * G_PI * i / chain->len))
            return FALSE;
        sum = kf_vec2_add(sum, segment->arc.a);
    }
    *oval = (KfOval){.centre = kf_vec2_scale(sum, 1.0 / chain->len),
                     .clockwise = kf_affine_determinant(first.frame) < 0,
                     .z = z};
    find_axes(first.frame, oval);
    return TRUE;
}

KfContour *kf_oval_contour(const KfOval *oval, GError **error) {
    if (oval->round) {
        KfVec2 reach = {kf_vec2_length(oval->axes[0]), 0};
        KfVec2 right = kf_vec2_add(oval->centre, reach), left = kf_vec2_sub(oval->centre, reach);
        double bulge = oval->clockwise ? -1 : 1;
        KfSegment halves[] = {{{right, left, bulge}, oval->z, oval->z, NULL},
                              {{left, right, bulge}, oval->z, oval->z, NULL}};
        return kf_contour_new(halves, 2, TRUE, error);
    }
    KfVec2 u = oval->axes[0], v = oval->axes[1];
    if (MIN(kf_vec2_length(u), kf_vec2_length(v)) <= KF_LENGTH_EPS)
        return kf_contour_new(NULL, 0, TRUE, error);
    v = kf_vec2_scale(v, (kf_vec2_cross(u, v) < 0) == oval->clockwise ? 1 : -1);
    g_autoptr(KfNurbs) flat = kf_nurbs_new_ellipse(oval->centre, u, v, 0, 2 * G_PI, error);
    if (flat == NULL)
        return NULL;
    g_autofree KfControl *points = g_memdup2(flat->points, flat->n_points * sizeof *points);
    for (guint i = 0; i < flat->n_points; i++)
        points[i].z = oval->z;
    g_autoptr(KfNurbs) curve = kf_nurbs_with_points(flat, points, error);
    return curve != NULL ? kf_contour_new_nurbs(curve, error) : NULL;
}
