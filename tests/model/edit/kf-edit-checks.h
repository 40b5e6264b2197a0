/* Shapes and checks that the tests of editing share. */
#pragma once

#include "model/edit/kf-handles.h"
#include "model/edit/kf-sketch.h"

/** The largest distance from samples of either contour to the other. */
double kf_test_apart(const KfContour *a, const KfContour *b);
/** What @func makes of the @n points, as a B-spline of degree 3 where that matters. */
KfContour *kf_test_sketch(KfSketchFunc func, const KfVec2 *points, guint n, gboolean closed);
guint kf_test_count_handles(const KfContour *contour, KfHandleKind kind);
/** The handle at @p, which must exist. */
guint kf_test_handle_at(const KfHandles *handles, KfVec2 p);

#define kf_assert_at(p, want_x, want_y)                                                            \
    g_assert_cmpfloat(kf_vec2_distance(p, kf_vec2(want_x, want_y)), <, 1e-9)
