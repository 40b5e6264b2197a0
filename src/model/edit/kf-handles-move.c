#include "geometry/kf-tolerance.h"
#include "model/edit/kf-handles.h"
#include "model/edit/kf-knots.h"

typedef struct {
    const KfHandles *handles;
    KfVec2 *to;     /* the new place of each handle */
    guint8 *chosen; /* by the user, where others only follow */
} Move;

static gboolean has_moved(const Move *m, guint i) {
    return !kf_vec2_equal(m->to[i], m->handles->at[i].at);
}

static gboolean is_control(const Move *m, guint i) {
    return i != G_MAXUINT && kf_handle_is_control(&m->handles->at[i]);
}

/* Whether handle @i is the one control point of a quadratic, which both its nodes depend on. */
static gboolean is_shared(const Move *m, guint i) {
    return is_control(m, i) && !is_control(m, kf_handles_beside(m->handles, i, -1)) &&
           !is_control(m, kf_handles_beside(m->handles, i, 1));
}

static KfContour *move_oval(const Move *m, GError **error) {
    KfOval oval = m->handles->oval;
    if (m->chosen[0]) {
        oval.centre = m->to[0];
        return kf_oval_contour(&oval, error);
    }
    for (guint i = 1; i < m->handles->n; i++) {
        if (!m->chosen[i])
            continue;
        KfVec2 reach = kf_vec2_sub(m->to[i], oval.centre);
        guint axis = oval.round ? 0 : m->handles->at[i].index % 2;
        KfVec2 along = kf_vec2_unit(m->handles->oval.axes[axis]);
        oval.axes[axis] =
            oval.round ? reach : kf_vec2_scale(along, fabs(kf_vec2_dot(reach, along)));
    }
    return kf_oval_contour(&oval, error);
}

static void take_levers_along(Move *m, guint node, gboolean keep_smooth) {
    const KfHandle *at = m->handles->at;
    for (int step = -1; step <= 1; step += 2) {
        guint i = kf_handles_beside(m->handles, node, step);
        if (is_control(m, i) && !m->chosen[i] &&
            (at[i].kind == KF_HANDLE_LEVER || (at[node].smooth && keep_smooth)))
            m->to[i] = kf_vec2_add(at[i].at, kf_vec2_sub(m->to[node], at[node].at));
    }
}

/* The line or arc that starts at handle @first, after the move. */
static KfArc moved_arc(const Move *m, guint first) {
    guint next = kf_handles_beside(m->handles, first, 1);
    KfArc arc = kf_chain_at(m->handles->chain, m->handles->at[first].segment)->arc;
    if (arc.bulge == 0)
        return kf_arc_line(m->to[first], m->to[next]);
    KfVec2 end = m->to[kf_handles_beside(m->handles, next, 1)];
    return m->chosen[next] ? kf_arc_through(m->to[first], m->to[next], end)
                           : (KfArc){m->to[first], end, arc.bulge};
}

/* The direction in which a line or arc on side @step of @node leads away from it. */
static KfVec2 away_along_arc(const Move *m, guint node, int step) {
    if (step > 0)
        return kf_arc_tangent(moved_arc(m, node), 0);
    guint first = kf_handles_beside(m->handles, node, -1);
    first -= m->handles->at[first].kind == KF_HANDLE_BULGE ? 1 : 0;
    return kf_vec2_scale(kf_arc_tangent(moved_arc(m, first), 1), -1);
}

/* Turns control point @i about @node until it points against @away. */
static void oppose(Move *m, guint node, guint i, KfVec2 away) {
    KfVec2 lever = kf_vec2_sub(m->to[i], m->to[node]);
    double reach = m->chosen[i] ? MAX(-kf_vec2_dot(lever, away), 0) : kf_vec2_length(lever);
    if (kf_vec2_length(away) > 0 &&
        fabs(kf_vec2_turn(kf_vec2_scale(away, -1), lever)) > KF_ANGLE_EPS)
        m->to[i] = kf_vec2_mad(m->to[node], away, -reach);
}

static void smooth_between_controls(Move *m, guint node, guint leader, guint follower) {
    const KfHandle *at = m->handles->at;
    if (is_shared(m, follower) && !is_shared(m, leader) && m->chosen[leader]) {
        oppose(m, node, leader, kf_vec2_unit(kf_vec2_sub(m->to[follower], m->to[node])));
    } else if (is_shared(m, follower) || has_moved(m, follower)) {
        /* Turning the follower would bend its other node, so this one slides instead. */
        double near = kf_vec2_distance(at[leader].at, at[node].at);
        double far = kf_vec2_distance(at[node].at, at[follower].at);
        if (near + far > 0)
            m->to[node] = kf_vec2_lerp(m->to[leader], m->to[follower], near / (near + far));
    } else {
        oppose(m, node, follower, kf_vec2_unit(kf_vec2_sub(m->to[leader], m->to[node])));
    }
}

static void restore_smoothness(Move *m, guint node) {
    guint before = kf_handles_beside(m->handles, node, -1);
    guint after = kf_handles_beside(m->handles, node, 1);
    if (is_control(m, before) && is_control(m, after)) {
        gboolean forward = has_moved(m, before);
        if (!m->chosen[node] && (forward || has_moved(m, after)))
            smooth_between_controls(m, node, forward ? before : after, forward ? after : before);
        else if (m->chosen[before] != m->chosen[after])
            oppose(
                m, node, m->chosen[before] ? after : before,
                kf_vec2_unit(kf_vec2_sub(m->to[m->chosen[before] ? before : after], m->to[node])));
    } else if (is_control(m, before) || is_control(m, after)) {
        int step = is_control(m, before) ? 1 : -1;
        guint control = step > 0 ? before : after, other = step > 0 ? after : before;
        gboolean bent = m->handles->at[other].kind == KF_HANDLE_BULGE &&
                        has_moved(m, kf_handles_beside(m->handles, other, step));
        if (bent || has_moved(m, other) || has_moved(m, node) || has_moved(m, control))
            oppose(m, node, control, away_along_arc(m, node, step));
    }
}

/* Rebuilds the curve whose first control point is handle @first, if any of its points moved. */
static gboolean rebuild_curve(const Move *m, KfChain *chain, guint first, GError **error) {
    guint segment = m->handles->at[first].segment;
    const KfNurbs *curve = kf_chain_at(chain, segment)->nurbs;
    g_autofree KfControl *points = g_memdup2(curve->points, curve->n_points * sizeof *points);
    gboolean changed = FALSE;
    for (guint i = 0; i < kf_nurbs_count(curve); i++) {
        guint handle = (first + i) % m->handles->n;
        if (has_moved(m, handle)) {
            points[i].x = m->to[handle].x;
            points[i].y = m->to[handle].y;
            changed = TRUE;
        }
    }
    return !changed ||
           kf_chain_set_curve(chain, segment, kf_nurbs_with_points(curve, points, error));
}

static KfContour *rebuild(const Move *m, GError **error) {
    const KfHandles *handles = m->handles;
    g_autoptr(KfChain) chain = kf_chain_copy(handles->chain);
    for (guint i = 0; i < handles->n; i++) {
        guint segment = handles->at[i].segment;
        if ((i > 0 && handles->at[i].kind != KF_HANDLE_NODE) || segment == chain->len)
            continue;
        if (kf_chain_at(chain, segment)->nurbs == NULL)
            kf_chain_at(chain, segment)->arc = moved_arc(m, i);
        else if (!rebuild_curve(m, chain, i, error))
            return NULL;
    }
    guint last = handles->n - 1;
    gboolean meet = last > 1 && kf_vec2_distance(m->to[0], m->to[last]) <= KF_LENGTH_EPS &&
                    kf_vec2_distance(handles->at[0].at, handles->at[last].at) > KF_LENGTH_EPS;
    return kf_chain_finish(chain, handles->closed || meet, error);
}

KfContour *kf_handles_move(const KfHandles *self, const guint *chosen, guint n, KfAffine map,
                           gboolean keep_smooth, GError **error) {
    g_autofree KfVec2 *to = g_new0(KfVec2, self->n);
    g_autofree guint8 *flags = g_new0(guint8, self->n);
    Move m = {self, to, flags};
    for (guint i = 0; i < n; i++) {
        g_return_val_if_fail(chosen[i] < self->n, NULL);
        flags[chosen[i]] = TRUE;
    }
    for (guint i = 0; i < self->n; i++)
        to[i] = flags[i] ? kf_affine_point(map, self->at[i].at) : self->at[i].at;
    if (self->is_oval)
        return move_oval(&m, error);
    for (guint i = 0; i < self->n; i++)
        if (flags[i] && self->at[i].kind == KF_HANDLE_NODE)
            take_levers_along(&m, i, keep_smooth);
    for (guint i = 0; i < self->n && keep_smooth; i++)
        if (self->at[i].smooth)
            restore_smoothness(&m, i);
    return rebuild(&m, error);
}
