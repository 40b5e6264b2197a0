/* What lies under the pointer: shapes to pick and points to snap to. */
#pragma once

#include "model/kf-drawing.h"

typedef enum { KF_SNAP_NONE, KF_SNAP_GRID, KF_SNAP_END, KF_SNAP_CENTRE } KfSnapKind;

typedef struct {
    KfVec2 at;
    KfSnapKind kind;
} KfSnap;

/** Whether a point of shape @shape may be snapped to. */
typedef gboolean (*KfSnapFilter)(guint shape, KfVec2 at, gpointer data);

typedef struct {
    double reach;        /* mm */
    double grid;         /* mm between grid lines; 0 for no snapping to them */
    gboolean ends;       /* of open contours and of segments */
    gboolean centres;    /* of arcs, circles and ellipses */
    KfSnapFilter filter; /* may be NULL */
    gpointer data;
} KfSnapOptions;

/** An index over one drawing, of which it holds a reference. Its parts are built on first use. */
typedef struct KfPicker KfPicker;

KfPicker *kf_picker_new(KfDrawing *drawing);
void kf_picker_free(KfPicker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPicker, kf_picker_free)
KfDrawing *kf_picker_get_drawing(const KfPicker *self);

/** The shape nearest to @p within @reach, or G_MAXUINT. */
guint kf_picker_shape(KfPicker *self, KfVec2 p, double reach);
/** The shapes that lie wholly inside @box: ascending guint. */
GArray *kf_picker_inside(const KfPicker *self, KfBox box);
/** The nearest end or centre within reach, else a crossing of the grid within reach, else @p. */
KfSnap kf_picker_snap(KfPicker *self, KfVec2 p, const KfSnapOptions *options);

/** @p moved to the nearest ray from @from whose angle is @first plus a multiple of @step. */
KfVec2 kf_snap_angle(KfVec2 from, KfVec2 p, double first, double step);
