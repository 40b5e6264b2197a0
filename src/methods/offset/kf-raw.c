#include "methods/offset/kf-raw.h"

#include "geometry/kf-tolerance.h"

#define MITER_LIMIT 4
#define HIDDEN (KF_EDGE_GHOST | KF_EDGE_UNSEEN)
/* rad; this near to turning right back, the two sides may have changed places within the snap. */
#define CUSP_ANGLE 0.05
/* rad; this near, the tangents no longer tell the sides apart, but the curvatures do. */
#define EXACT_CUSP_ANGLE 1e-6

typedef struct {
    KfRaw *raw;
    guint chain, flags;
    gboolean closed;
} Builder;

/* Where one piece ends and the next starts. */
typedef struct {
    const KfPiece *before, *after;
    KfVec2 at, arriving, leaving;
    KfVec2 a, b; /* the ends of the two offsets */
} Corner;

static KfVec2 beside(KfVec2 p, KfVec2 tangent, double distance) {
    return kf_vec2_mad(p, kf_vec2_left(tangent), -distance);
}

static void add_edge(const Builder *b, KfPiece piece, guint flags) {
    KfEdge edge = {piece, KF_NONE, b->chain, b->flags | flags};
    g_array_append_val(b->raw->edges, edge);
}

static void add_join(const Builder *b, const Corner *c, KfArc arc, guint flags) {
    const KfPiece *p = c->before;
    add_edge(b,
             (KfPiece){arc, p->z1, p->z1, p->t1, p->t1, MAX(p->error, c->after->error), p->source,
                       KF_PIECE_JOIN},
             flags);
}

static void add_round(const Builder *b, const Corner *c, double sweep, guint flags) {
    add_join(b, c, (KfArc){c->a, c->b, tan(sweep / 4)}, flags);
}

/* Follows both tangents until they meet, or until they are @limit distances past the corner. */
static void add_pointed(const Builder *b, const Corner *c, double sweep, double limit) {
    double d = b->raw->distance;
    KfVec2 half = kf_vec2_polar(sweep / 2);
    gboolean cut = limit * half.x < 1;
    double length = d * (cut ? (limit - half.x) / half.y : half.y / half.x);
    KfVec2 first = kf_vec2_mad(c->a, c->arriving, length);
    KfVec2 second = cut ? kf_vec2_mad(c->b, c->leaving, -length) : first;
    add_join(b, c, kf_arc_line(c->a, first), 0);
    if (cut)
        add_join(b, c, kf_arc_line(first, second), 0);
    add_join(b, c, kf_arc_line(second, c->b), 0);

    KfVec2 bisector = kf_vec2_rotate(beside((KfVec2){0, 0}, c->arriving, 1), half);
    KfBox box = kf_box_add(kf_box_add((KfBox){c->a, c->a}, c->b), c->at);
    KfWedge wedge = {c->at,    c->arriving, c->leaving,
                     bisector, limit * d,   kf_box_add(kf_box_add(box, first), second)};
    g_array_append_val(b->raw->wedges, wedge);
}

static gboolean between_lines(const Corner *c) {
    return c->before->arc.bulge == 0 && c->after->arc.bulge == 0;
}

static void add_convex(const Builder *b, const Corner *c, double sweep) {
    gboolean smooth = sweep <= KF_SMOOTH_ANGLE;
    if (b->raw->join == KF_JOIN_ROUND || b->flags & KF_EDGE_GHOST || (smooth && !between_lines(c)))
        add_round(b, c, sweep, 0);
    else
        add_pointed(b, c, sweep, b->raw->join == KF_JOIN_MITER || smooth ? MITER_LIMIT : 1);
}

/* Two lines that are long enough cross where their offsets are known to, which saves a dense
 * polyline three slices at each vertex. Returns how much each loses, or 0. */
static double add_ear(const Builder *b, const Corner *c, double turn) {
    double loss = b->raw->distance * tan(-turn / 2);
    if (!between_lines(c) || turn < -G_PI / 2 || 2 * loss >= kf_arc_length(c->before->arc) ||
        2 * loss >= kf_arc_length(c->after->arc))
        return 0;
    if (turn < -KF_SMOOTH_ANGLE) {
        KfVec2 crossing = kf_vec2_mad(c->a, c->arriving, -loss);
        add_join(b, c, kf_arc_line(crossing, c->a), KF_EDGE_DEAD);
        add_join(b, c, kf_arc_line(c->a, c->b), KF_EDGE_DEAD);
        add_join(b, c, kf_arc_line(c->b, crossing), KF_EDGE_DEAD);
    }
    return loss;
}

static gboolean is_convex(const Builder *b, const Corner *c, double turn) {
    if (fabs(turn) < G_PI - EXACT_CUSP_ANGLE)
        return turn > 0;
    double length = MIN(kf_arc_length(c->before->arc), kf_arc_length(c->after->arc));
    double bend = kf_arc_curvature(c->before->arc) + kf_arc_curvature(c->after->arc);
    return bend * length * length <= 2 * b->raw->snap;
}

/* Adds what lies between two offsets, and returns the length that each of them loses. */
static double add_corner(const Builder *b, const Corner *c) {
    if (kf_vec2_distance(c->a, c->b) <= b->raw->snap / 2)
        return 0;
    double turn = kf_vec2_turn(c->arriving, c->leaving);
    double sweep = turn < 0 ? turn + 2 * G_PI : turn;
    if (is_convex(b, c, turn)) {
        add_convex(b, c, sweep);
        return 0;
    }
    double loss = turn < 0 ? add_ear(b, c, turn) : 0;
    if (loss == 0)
        add_join(b, c, kf_arc_line(c->a, c->b), KF_EDGE_DEAD);
    /* A join too many is trimmed away, while one too few would leave a gap. */
    if (sweep < G_PI + CUSP_ANGLE)
        add_round(b, c, sweep, b->closed ? KF_EDGE_UNSEEN : HIDDEN);
    return loss;
}

static void shorten(const Builder *b, guint edge, double loss, gboolean at_end) {
    if (loss == 0)
        return;
    KfPiece *piece = &g_array_index(b->raw->edges, KfEdge, edge).piece;
    double share = loss / kf_arc_length(piece->arc);
    double u0 = at_end ? 0 : share, u1 = at_end ? 1 - share : 1;
    *piece =
        kf_piece_part(piece, u0, u1, kf_arc_point(piece->arc, u0), kf_arc_point(piece->arc, u1));
}

static Corner corner_between(const KfPiece *before, const KfPiece *after, double distance) {
    KfVec2 at = before->arc.b;
    KfVec2 arriving = kf_arc_tangent(before->arc, 1), leaving = kf_arc_tangent(after->arc, 0);
    return (Corner){before,
                    after,
                    at,
                    arriving,
                    leaving,
                    beside(at, arriving, distance),
                    beside(at, leaving, distance)};
}

static void add_side(const Builder *b, const KfPath *path) {
    double d = b->raw->distance;
    guint first = b->raw->edges->len;
    KfVec2 start = beside(path->pieces[0].arc.a, kf_arc_tangent(path->pieces[0].arc, 0), d);
    double loss = 0;
    for (guint i = 0; i < path->n; i++) {
        KfPiece piece = path->pieces[i];
        Corner corner = corner_between(&path->pieces[i], &path->pieces[(i + 1) % path->n], d);
        guint edge = b->raw->edges->len;
        /* An arc that has passed through its centre is too near to the source all along. */
        gboolean inverted = 1 + d * kf_arc_curvature(piece.arc) < 0;
        piece.arc.a = start;
        piece.arc.b = corner.a;
        add_edge(b, piece, inverted ? KF_EDGE_DEAD : 0);
        shorten(b, edge, loss, FALSE);
        loss = i + 1 < path->n || path->closed ? add_corner(b, &corner) : 0;
        shorten(b, edge, loss, TRUE);
        start = corner.b;
    }
    shorten(b, first, loss, FALSE);
}

static void add_cap(const Builder *b, const KfPath *ending, const KfPath *starting) {
    Corner corner =
        corner_between(&ending->pieces[ending->n - 1], &starting->pieces[0], b->raw->distance);
    add_round(b, &corner, G_PI, 0);
}

void kf_raw_add(KfRaw *self, const KfPath *path, guint chain, guint flags) {
    guint first = self->edges->len;
    add_side(&(Builder){self, chain, flags, path->closed}, path);
    if (!path->closed) {
        g_autoptr(KfPath) back = kf_path_reverse(path);
        Builder hidden = {self, chain, HIDDEN, FALSE};
        add_cap(&hidden, path, back);
        add_side(&hidden, back);
        add_cap(&hidden, back, path);
    }
    kf_edges_link(self->edges, first, self->snap);
}

gboolean kf_wedge_holds(const KfWedge *wedge, double distance, KfVec2 p, double margin) {
    KfVec2 v = kf_vec2_sub(p, wedge->corner);
    return kf_vec2_dot(v, wedge->arriving) >= 0 && kf_vec2_dot(v, wedge->leaving) <= 0 &&
           kf_vec2_cross(v, wedge->arriving) < distance - margin &&
           kf_vec2_cross(v, wedge->leaving) < distance - margin &&
           kf_vec2_dot(v, wedge->bisector) < wedge->reach - margin;
}

double kf_join_reach(KfJoin join) {
    return join == KF_JOIN_ROUND ? 1 : hypot(join == KF_JOIN_MITER ? MITER_LIMIT : 1, 1);
}
