/* One change to a drawing, about what is selected in it.
 *
 * An edit works on its own copy of the drawing and of the selection, and updates both. Shapes that
 * it does not touch keep their contours, so that they are not fitted again. A shape whose curve is
 * edited loses its measured points; a transform or reversal takes them along. After a failure the
 * edit is to be thrown away. */
#pragma once

#include "model/edit/kf-handles.h"
#include "model/kf-drawing.h"

/** A handle of a shape, as kf_handles_new() numbers them. */
typedef struct {
    guint shape, handle;
} KfPointRef;

/** Orders KfPointRef by shape, then by handle. */
int kf_point_ref_compare(gconstpointer a, gconstpointer b);

typedef struct {
    KfDrawing *drawing;
    GArray *shapes; /* ascending guint */
    GArray *points; /* ascending KfPointRef, all on those shapes */
} KfEdit;

/** Copies all three; @shapes and @points may be NULL. */
KfEdit *kf_edit_new(const KfDrawing *drawing, const GArray *shapes, const GArray *points);
void kf_edit_free(KfEdit *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfEdit, kf_edit_free)

typedef gboolean (*KfEditFunc)(KfEdit *self, GError **error);

/* On whole shapes, in kf-edit.c. */

/** Adds @contour on the layer of the first selected shape or the first layer in use, and selects
 * it. */
void kf_edit_add(KfEdit *self, KfContour *contour);
/** A drawing of the selected shapes alone, on layers of the same names. */
KfDrawing *kf_edit_extract(const KfEdit *self);
/** Adds all shapes of @other and selects them. They keep their place, unless they would hide their
 * like there; then they move on by @step until they do not. */
gboolean kf_edit_paste(KfEdit *self, const KfDrawing *other, KfVec2 step, GError **error);
gboolean kf_edit_transform_shapes(KfEdit *self, KfAffine map, GError **error);
gboolean kf_edit_delete_shapes(KfEdit *self, GError **error);
gboolean kf_edit_reverse(KfEdit *self, GError **error);
gboolean kf_edit_open(KfEdit *self, GError **error);
gboolean kf_edit_close(KfEdit *self, GError **error);
gboolean kf_edit_join(KfEdit *self, GError **error);

/* On points, in kf-edit-points.c. */

/** Moves the selected points as kf_handles_move() does, or the shapes if no point is selected. */
gboolean kf_edit_transform(KfEdit *self, KfAffine map, gboolean keep_smooth, GError **error);
/** Deletes the selected points, or the shapes if no point is selected. */
gboolean kf_edit_delete(KfEdit *self, GError **error);
gboolean kf_edit_smooth(KfEdit *self, GError **error);
gboolean kf_edit_corner(KfEdit *self, GError **error);
gboolean kf_edit_set_weight(KfEdit *self, double weight, GError **error);
/** Of the one selected point, or else of the one selected circle. */
gboolean kf_edit_set_radius(KfEdit *self, double radius, GError **error);
/** Splits at the selected points. */
gboolean kf_edit_split(KfEdit *self, GError **error);
/** Inserts a point halfway along the curve from each selected point to the next. */
gboolean kf_edit_insert(KfEdit *self, GError **error);
/** These two act where @shape is nearest to @near. The new point is selected. */
gboolean kf_edit_insert_at(KfEdit *self, guint shape, KfVec2 near, GError **error);
gboolean kf_edit_split_at(KfEdit *self, guint shape, KfVec2 near, GError **error);

/** A rotation that is exact at multiples of 90°. */
static inline KfAffine kf_affine_degrees(double degrees) {
    KfVec2 x = kf_vec2_polar(fmod(degrees, 360) * G_PI / 180);
    x = fmod(degrees, 90) == 0 ? kf_vec2(round(x.x), round(x.y)) : x;
    return (KfAffine){x, kf_vec2_left(x), {0, 0}};
}

/** @map with @pivot as its origin. */
static inline KfAffine kf_affine_about(KfAffine map, KfVec2 pivot) {
    map.origin = kf_vec2_sub(pivot, kf_affine_vector(map, pivot));
    return map;
}
