#include "methods/offset/kf-tidy.h"

#define SPECK 1e-4     /* mm; the last decimal of G-code: a shorter piece is no move of its own */
#define POINT_SNAPS 64 /* a path no longer than this is a point where the tool just fits */

static double chord_of(const KfPiece *piece) {
    return kf_vec2_distance(piece->arc.a, piece->arc.b);
}

/* Prolongs @host over @guest, which follows it if @after, provided that the guest lies on it. */
static gboolean take_in(KfPiece *host, const KfPiece *guest, gboolean after, double snap) {
    gboolean prolongs =
        guest->role == KF_PIECE_JOIN && guest->arc.bulge == 0 && host->arc.bulge == 0;
    if (!prolongs && (chord_of(guest) > SPECK || chord_of(host) < 4 * chord_of(guest)))
        return FALSE;
    KfArc arc = host->arc;
    KfVec2 end = after ? guest->arc.b : guest->arc.a;
    if (fabs(kf_arc_side(arc, end)) > snap ||
        (prolongs &&
         kf_vec2_dot(kf_vec2_sub(arc.b, arc.a), kf_vec2_sub(guest->arc.b, guest->arc.a)) <= 0))
        return FALSE;
    *(after ? &arc.b : &arc.a) = end;
    host->arc = arc.bulge == 0 ? arc : kf_arc_through(arc.a, kf_arc_point(host->arc, 0.5), arc.b);
    return TRUE;
}

/* Each piece takes in one neighbour at most on either side, so that the moves do not add up. */
static guint merge_pieces(KfPiece *pieces, guint n, gboolean closed, double snap) {
    guint kept = 0;
    gboolean grown_back = FALSE, grown_on = FALSE, first_grown_back = FALSE;
    for (guint i = 0; i < n; i++) {
        KfPiece piece = pieces[i];
        if (kept > 0 && !grown_on && take_in(&pieces[kept - 1], &piece, TRUE, snap)) {
            grown_on = TRUE;
            continue;
        }
        grown_back =
            kept > 0 && !grown_on && !grown_back && take_in(&piece, &pieces[kept - 1], FALSE, snap);
        kept -= grown_back;
        first_grown_back |= grown_back && kept == 0;
        grown_on = FALSE;
        pieces[kept++] = piece;
    }
    if (!closed || kept < 3 || grown_on)
        return kept;
    if (!first_grown_back && take_in(&pieces[0], &pieces[kept - 1], FALSE, snap))
        return kept - 1;
    if (!take_in(&pieces[kept - 1], &pieces[0], TRUE, snap))
        return kept;
    pieces[0] = pieces[kept - 1];
    return kept - 1;
}

/* Where two stretches meet at different heights, the higher one cuts no deeper than either. */
static void mend_joints(KfPiece *pieces, guint n, gboolean closed) {
    for (guint i = 0; i < n && (closed || i + 1 < n); i++)
        pieces[i].z1 = pieces[(i + 1) % n].z0 = MAX(pieces[i].z1, pieces[(i + 1) % n].z0);
    for (guint i = 0; i < n; i++) {
        if (pieces[i].role == KF_PIECE_BIARC_FIRST && i + 1 < n &&
            pieces[i + 1].role == KF_PIECE_BIARC_SECOND && pieces[i + 1].t0 == pieces[i].t1)
            i++;
        else if (pieces[i].role == KF_PIECE_BIARC_FIRST || pieces[i].role == KF_PIECE_BIARC_SECOND)
            pieces[i].role = KF_PIECE_FITTED;
    }
}

void kf_tidy(KfPiece *pieces, guint n, gboolean closed, double snap, GPtrArray *paths) {
    double length = 0, forwards = 0;
    for (guint i = 0; i < n; i++) {
        double chord = chord_of(&pieces[i]);
        length += chord;
        forwards += chord * ((pieces[i].t1 > pieces[i].t0) - (pieces[i].t1 < pieces[i].t0));
    }
    if (n == 0 || length <= POINT_SNAPS * snap)
        return;
    n = merge_pieces(pieces, n, closed, snap);
    mend_joints(pieces, n, closed);
    const KfPath view = {n, pieces, closed, FALSE};
    g_ptr_array_add(paths, forwards < 0 ? kf_path_reverse(&view) : kf_path_new(pieces, n, closed));
}
