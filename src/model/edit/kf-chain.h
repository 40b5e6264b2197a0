/* A contour taken apart for editing: an array of KfSegment that owns their curves.
 *
 * A chain is in plain form, whatever was imported. Every segment has length and is a line, an arc,
 * or a clamped NURBS of degree 2 or more that touches its control points only at its ends. Or else
 * the chain is one periodic NURBS. The places where segments end are its nodes; node i starts
 * segment i. */
#pragma once

#include "geometry/kf-contour.h"

typedef GArray KfChain;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfChain, g_array_unref)

/** The chain of @contour, or an empty one for NULL. */
KfChain *kf_chain_new(const KfContour *contour);
KfChain *kf_chain_copy(const KfChain *self);
KfContour *kf_chain_finish(const KfChain *self, gboolean closed, GError **error);

static inline KfSegment *kf_chain_at(const KfChain *self, guint index) {
    return &g_array_index(self, KfSegment, index);
}
gboolean kf_chain_is_periodic(const KfChain *self);

/** Takes its own reference. */
void kf_chain_append(KfChain *self, KfSegment segment);
/** Puts @curve, which it takes, in place of a segment; one of degree 1 becomes a line. Fails, and
 * changes nothing, if @curve is NULL. */
gboolean kf_chain_set_curve(KfChain *self, guint index, KfNurbs *curve);
/** Makes a node at parameter @u of a segment without change of shape, and returns the node. A
 * periodic chain then starts there. */
guint kf_chain_cut(KfChain *self, guint index, double u);
/** Lets a closed chain start at @node. */
void kf_chain_rotate(KfChain *self, guint node);
/** Moves one end of a segment alone. */
gboolean kf_chain_move_end(KfChain *self, guint index, gboolean last, KfVec2 to);

/** The segment that lies nearest to @p, and the parameter @u there. */
guint kf_chain_locate(const KfChain *self, KfVec2 p, double *u);

/** The unit tangent, in the direction of travel, at one end of a segment of a chain. */
KfVec2 kf_segment_tangent(const KfSegment *segment, gboolean last);
/** A line, arc or curve as an exact NURBS with its heights. */
KfNurbs *kf_segment_to_nurbs(const KfSegment *segment);
