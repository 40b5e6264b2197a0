#include "methods/offset/kf-offset-check.h"

#include "geometry/kf-tolerance.h"

#include <string.h>

#define MOST_PATHS 16
#define SIDESTEP 1e-5 /* mm; from a contour to the points that tell what lies on either side */

GPtrArray *kf_test_paths_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)kf_path_unref);
}

KfPath *kf_test_path(const KfVec3 *rows, guint n, gboolean closed) {
    guint count = closed ? n : n - 1;
    g_autofree KfPiece *pieces = g_new0(KfPiece, n);
    for (guint i = 0; i < count; i++)
        pieces[i] = (KfPiece){
            {kf_vec3_xy(rows[i]), kf_vec3_xy(rows[(i + 1) % n]), rows[i].z}, .t0 = i, .t1 = i + 1};
    return kf_path_new(pieces, count, closed);
}

GPtrArray *kf_test_paths(const char *text) {
    GPtrArray *paths = kf_test_paths_new();
    g_auto(GStrv) chains = g_strsplit(text, ";", -1);
    for (char **chain = chains; *chain != NULL; chain++) {
        g_auto(GStrv) vertices = g_strsplit(*chain, ",", -1);
        guint n = g_strv_length(vertices);
        g_autofree KfVec3 *rows = g_new0(KfVec3, n);
        for (guint i = 0; i < n; i++) {
            char *rest = vertices[i];
            rows[i].x = g_ascii_strtod(rest, &rest);
            rows[i].y = g_ascii_strtod(rest, &rest);
            rows[i].z = g_ascii_strtod(rest, &rest);
        }
        g_ptr_array_add(paths, kf_test_path(rows, n, strchr(*chain, 'z') != NULL));
    }
    return paths;
}

typedef struct {
    KfPath *const *paths;
    guint n;
    gboolean inside[MOST_PATHS][MOST_PATHS]; /* [inner][outer] */
    guint level[MOST_PATHS];
    gboolean simple; /* one shape that grows: all that is drawn must be kept clear of */
    double d, slack;
    const KfOffset *offset;
} Truth;

static double distance_to(const KfPath *path, KfVec2 p) {
    double least = INFINITY;
    for (guint i = 0; i < path->n; i++)
        least = fmin(least, kf_arc_distance(path->pieces[i].arc, p));
    return least;
}

static gboolean holds(const KfPath *path, KfVec2 p) {
    return path->closed && kf_path_winding(path, p) != 0;
}

static gboolean lies_inside(const KfPath *inner, const KfPath *outer) {
    const int steps = 499;
    gboolean some = FALSE;
    for (guint i = 0; inner->closed && i < inner->n; i++)
        for (int j = 0; j < steps; j++) {
            KfVec2 p = kf_arc_point(inner->pieces[i].arc, (double)j / steps);
            if (distance_to(outer, p) < SIDESTEP)
                continue;
            if (!holds(outer, p))
                return FALSE;
            some = TRUE;
        }
    return some;
}

static void find_nesting(Truth *t) {
    for (guint i = 0; i < t->n; i++)
        for (guint j = 0; j < t->n; j++)
            t->inside[i][j] = i != j && lies_inside(t->paths[i], t->paths[j]);
    for (guint round = 0; round < t->n; round++)
        for (guint i = 0; i < t->n; i++)
            for (guint j = 0; j < t->n; j++)
                if (t->inside[i][j])
                    t->level[i] = MAX(t->level[i], t->level[j] + 1);
}

static gboolean is_material(const Truth *t, KfVec2 p) {
    for (guint i = 0; i < t->n; i++) {
        gboolean innermost = t->level[i] % 2 == 0 && holds(t->paths[i], p);
        for (guint j = 0; j < t->n && innermost; j++)
            innermost = !(t->inside[j][i] && holds(t->paths[j], p));
        if (innermost)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_free(const Truth *t, KfVec2 p) { return is_material(t, p) != (t->d > 0); }

/* Whether the point at @u of @arc bounds the material, or belongs to an open curve. */
static gboolean is_wall(const Truth *t, const KfPath *path, KfArc arc, double u) {
    KfVec2 p = kf_arc_point(arc, u), normal = kf_vec2_left(kf_arc_tangent(arc, u));
    KfVec2 a = kf_vec2_mad(p, normal, SIDESTEP), b = kf_vec2_mad(p, normal, -SIDESTEP);
    return !path->closed || is_free(t, a) != is_free(t, b);
}

/* The distance to all that is drawn, which is no more than that to the walls. */
static double drawn_distance(const Truth *t, KfVec2 p) {
    double least = INFINITY;
    for (guint i = 0; i < t->n; i++)
        least = fmin(least, distance_to(t->paths[i], p));
    return least;
}

/* Whether some wall is nearer than @limit. Pieces that come so near are searched for one. */
static gboolean wall_within(const Truth *t, KfVec2 p, double limit) {
    const int steps = 23;
    for (guint i = 0; i < t->n; i++)
        for (guint j = 0; j < t->paths[i]->n; j++) {
            KfArc arc = t->paths[i]->pieces[j].arc;
            if (kf_arc_distance(arc, p) >= limit || kf_arc_length(arc) < 1000 * SIDESTEP)
                continue;
            for (int k = 0; k <= steps; k++) {
                double u = k < steps ? (k + 0.4142) / steps : kf_arc_nearest(arc, p);
                u = CLAMP(u, 0.01, 0.99);
                if (kf_vec2_distance(kf_arc_point(arc, u), p) < limit &&
                    is_wall(t, t->paths[i], arc, u) && is_wall(t, t->paths[i], arc, u - 0.005) &&
                    is_wall(t, t->paths[i], arc, u + 0.005))
                    return TRUE;
            }
        }
    return FALSE;
}

static char *fault_at(const char *what, KfVec2 p) {
    return g_strdup_printf("%s at (%.9g, %.9g)", what, p.x, p.y);
}

static char *check_path(const Truth *t, const KfPath *path, KfJoin join, gboolean all_closed) {
    double size = fabs(t->d);
    /* The corners of a cut-off miter and of a chamfer: just above the roots of 17 and 2. */
    double reach = join == KF_JOIN_ROUND ? 1 : join == KF_JOIN_MITER ? 4.124 : 1.415;
    if (all_closed && !path->closed)
        return fault_at("an open loop", path->pieces[0].arc.a);
    for (guint i = 0; i < path->n; i++) {
        const KfPiece *piece = &path->pieces[i];
        if ((i + 1 < path->n || path->closed) &&
            !kf_vec2_equal(piece->arc.b, path->pieces[(i + 1) % path->n].arc.a))
            return fault_at("a break", piece->arc.b);
        for (int k = 0; k < 4; k++) {
            KfVec2 p = kf_arc_point(piece->arc, k * 0.2887);
            double drawn = drawn_distance(t, p);
            if (!(drawn <= reach * size + t->slack))
                return fault_at("a piece that stands off", p);
            /* Only when shrinking can a contour that was united away be nearer than the walls. */
            if (drawn < size - t->slack &&
                (t->simple || wall_within(t, p, size - t->slack - SIDESTEP)))
                return fault_at("a gouge", p);
            if (all_closed && drawn > SIDESTEP && !is_free(t, p))
                return fault_at("a piece on the wrong side", p);
        }
    }
    return NULL;
}

static double result_distance(const Truth *t, KfVec2 p) {
    double least = INFINITY;
    for (guint i = 0; i < t->offset->paths->len; i++)
        least = fmin(least, distance_to(g_array_index(t->offset->paths, KfOffsetPath, i).path, p));
    return least;
}

/* Whether the result misses the point beside @foot in @direction, though the tool has room there
 * and a little further out. */
static gboolean misses(const Truth *t, const KfPath *path, KfVec2 foot, KfVec2 direction) {
    double size = fabs(t->d) + 10 * SIDESTEP;
    KfVec2 further = kf_vec2_mad(foot, direction, size);
    if (drawn_distance(t, further) < size - kf_noise(kf_vec2_length(foot) + size) ||
        (path->closed && !is_free(t, further)))
        return FALSE;
    return result_distance(t, kf_vec2_mad(foot, direction, fabs(t->d))) > SIDESTEP + t->slack;
}

static char *check_cover(const Truth *t, const KfPath *path) {
    for (guint i = 0; i < path->n; i++) {
        KfArc arc = path->pieces[i].arc;
        for (int k = 0; k < 5 && kf_arc_length(arc) > SIDESTEP; k++) {
            double u = 0.0137 + k * 0.2431;
            KfVec2 foot = kf_arc_point(arc, u), left = kf_vec2_left(kf_arc_tangent(arc, u));
            for (int side = -1; side <= 1; side += 2)
                if ((path->closed || side * t->d < 0) &&
                    misses(t, path, foot, kf_vec2_scale(left, side)) && is_wall(t, path, arc, u))
                    return fault_at("a missing stretch beside the point", foot);
        }
    }
    return NULL;
}

char *kf_test_offset_fault(const GPtrArray *paths, const KfOffsetOptions *options,
                           const KfOffset *offset) {
    g_assert_cmpuint(paths->len, <=, MOST_PATHS);
    Truth t = {(KfPath *const *)paths->pdata, paths->len, .d = options->distance,
               .slack = offset->error_bound, .offset = offset};
    find_nesting(&t);
    gboolean all_closed = TRUE;
    for (guint i = 0; i < t.n; i++)
        all_closed &= t.paths[i]->closed;
    t.simple = t.n == 1 && t.d > 0;
    char *fault = NULL;
    for (guint i = 0; i < offset->paths->len && fault == NULL; i++)
        fault = check_path(&t, g_array_index(offset->paths, KfOffsetPath, i).path, options->join,
                           all_closed);
    for (guint i = 0; i < t.n && fault == NULL && options->join == KF_JOIN_ROUND; i++)
        fault = check_cover(&t, t.paths[i]);
    return fault;
}
