/* Adding and deleting points, and making them smooth or sharp. @chosen handles ascend. */
#pragma once

#include "model/edit/kf-handles.h"

/** The same shape with one more point, where it is nearest to @near: a control point on a
 * B-spline, and otherwise a node. */
KfContour *kf_nodes_insert(const KfHandles *handles, KfVec2 near, GError **error);

/** The contour without the chosen points and as close to its old shape as the rest allows: a point
 * that was inserted goes without a trace. A lever is drawn in to its node, and an arc without its
 * middle becomes a line. Fails with KF_ERROR_EMPTY if nothing is left. */
KfContour *kf_nodes_delete(const KfHandles *handles, const guint *chosen, guint n, GError **error);

/** Whether kf_nodes_set_smooth() would change handle @index. */
gboolean kf_nodes_can_set_smooth(const KfHandles *handles, guint index, gboolean smooth);
/** Makes nodes smooth, or corners. A line or arc keeps its shape if the other side of the node is a
 * spline. A control point that is made a corner becomes a node. */
KfContour *kf_nodes_set_smooth(const KfHandles *handles, const guint *chosen, guint n,
                               gboolean smooth, GError **error);
