/* The source: contours on layers. Atomically counted. Change one only before sharing it; to edit,
 * change a kf_drawing_copy(), which shares the contours. */
#pragma once

#include "geometry/kf-contour.h"
#include "geometry/kf-points.h"
#include "model/kf-import-options.h"
#include "model/kf-note.h"

typedef struct {
    char *name;
    gboolean excluded; /* left out of the profile */
} KfLayer;

typedef struct {
    KfContour *contour;
    KfPoints *points; /* the measured points that the contour runs through, or NULL */
    guint layer;
    gboolean excluded; /* left out of the profile */
} KfShape;

/** A gap between loose ends that was closed on reading. */
typedef struct {
    KfVec2 place;
    double width; /* mm */
} KfGap;

/** Where a drawing came from. */
typedef struct {
    char *path;              /* NULL if drawn here */
    const char *format;      /* interned: "dxf", "svg", "table", "gcode"; NULL if drawn here */
    KfImportOptions options; /* as it was read */
    KfUnit unit;             /* of the file's numbers; KF_UNIT_AUTO for px or a rare unit */
    double mm_per_unit;
    gboolean unit_assumed; /* neither file nor user named one */
} KfOrigin;

typedef struct {
    GArray *shapes;      /* KfShape */
    GArray *layers;      /* KfLayer */
    GPtrArray *sections; /* KfPoints of a surface, in order; usually empty */
    GArray *gaps;        /* KfGap */
    GArray *notes;       /* KfNote: warnings from reading */
    KfOrigin origin;
} KfDrawing;

KfDrawing *kf_drawing_new(void);
KfDrawing *kf_drawing_copy(const KfDrawing *self);
KfDrawing *kf_drawing_ref(KfDrawing *self);
void kf_drawing_unref(KfDrawing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDrawing, kf_drawing_unref)

static inline KfShape *kf_drawing_shape(const KfDrawing *self, guint index) {
    return &g_array_index(self->shapes, KfShape, index);
}
static inline KfLayer *kf_drawing_layer(const KfDrawing *self, guint index) {
    return &g_array_index(self->layers, KfLayer, index);
}

/** The index of the layer @name, which is added if need be. */
guint kf_drawing_ensure_layer(KfDrawing *self, const char *name);
/** Takes its own references; @points may be NULL. Returns the shape's index. */
guint kf_drawing_add(KfDrawing *self, KfContour *contour, KfPoints *points, guint layer);
/** Gives a shape another contour and points, on the same terms. */
void kf_drawing_replace(KfDrawing *self, guint index, KfContour *contour, KfPoints *points);
/** Later shapes move down by one. */
void kf_drawing_remove(KfDrawing *self, guint index);

/** Whether neither the shape nor its layer is left out. */
gboolean kf_drawing_includes(const KfDrawing *self, guint index);
/** Of all shapes, those left out too. */
KfBox kf_drawing_box(const KfDrawing *self);
