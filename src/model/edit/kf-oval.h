/* Whole circles and ellipses, told from their geometry, so that editing keeps them what they are.
 */
#pragma once

#include "model/edit/kf-chain.h"

typedef struct {
    KfVec2 centre;
    KfVec2 axes[2]; /* half axes; the first lies within 45° of +x, the second to its left */
    gboolean round;
    gboolean clockwise;
    double z;
} KfOval;

/** Whether the closed @chain is a level circle or ellipse made of equal parts. One with a node
 * added is not, so that the node can be edited. */
gboolean kf_oval_detect(const KfChain *chain, KfOval *oval);
/** Two arcs for a circle, and otherwise one exact NURBS. The axes need only be at right angles. */
KfContour *kf_oval_contour(const KfOval *oval, GError **error);
