/* A widget that pans and zooms over a grid and paints what its layers add to a scene, with OpenGL
 * or else cairo. It knows nothing of documents.
 *
 * Signals:
 *   "pointer" (const KfPointer *) -> gboolean   TRUE keeps the event from later handlers; after a
 *                                               PRESS that nobody takes, dragging pans
 *   "view-changed"
 *
 * Arrow keys pan and + and - zoom, unless a key controller that was added later takes them.
 * KERF_RENDERER=cairo turns OpenGL off. */
#pragma once

#include "model/kf-units.h"
#include "render/kf-scene.h"

#include <gtk/gtk.h>

#define KF_TYPE_CANVAS (kf_canvas_get_type())
G_DECLARE_FINAL_TYPE(KfCanvas, kf_canvas, KF, CANVAS, GtkWidget)

typedef enum {
    KF_POINTER_MOVE,
    KF_POINTER_PRESS,
    KF_POINTER_DRAG,
    KF_POINTER_RELEASE,
    KF_POINTER_LEAVE
} KfPointerKind;

typedef struct {
    KfPointerKind kind;
    KfVec2 at; /* mm */
    KfVec2 px;
    guint button; /* primary or secondary; the middle one always pans */
    int n_press;
    GdkModifierType modifiers;
    const KfVec2 *trail; /* px; where a drag went since its last event, oldest first */
    guint n_trail;
} KfPointer;

GtkWidget *kf_canvas_new(void);

/** Where a layer lies; higher ones are painted later. */
enum { KF_DEPTH_UNDER = 10, KF_DEPTH_PROFILE = 20, KF_DEPTH_OVER = 30, KF_DEPTH_HANDLES = 40 };

typedef void (*KfLayerFunc)(KfScene *scene, gpointer data);
/** @draw is called again when the view or theme changes, or after kf_canvas_redraw(). Returns the
 * layer's id. */
guint kf_canvas_add_layer(KfCanvas *self, int depth, KfLayerFunc draw, gpointer data);
void kf_canvas_redraw(KfCanvas *self, guint layer);
/** Has @layer, added with no function, drawn from @data, which never changes and so may be read by
 * a worker thread. A picture too large for one frame then never holds up the window. The canvas
 * takes @data. */
void kf_canvas_set_content(KfCanvas *self, guint layer, KfLayerFunc draw, gpointer data,
                           GDestroyNotify destroy);
/** Drops the layers' old pictures, which otherwise show until their new ones are ready. */
void kf_canvas_forget(KfCanvas *self);
/** Whether the last frame showed every layer as it now is. */
gboolean kf_canvas_is_settled(KfCanvas *self);

const KfView *kf_canvas_get_view(KfCanvas *self);
/** Shows all of @box, and keeps doing so through resizes until the user pans or zooms. */
void kf_canvas_show_box(KfCanvas *self, KfBox box);
/** Shows @centre in the middle at @scale px to the mm. */
void kf_canvas_look_at(KfCanvas *self, KfVec2 centre, double scale);
/** Zooms about the middle. */
void kf_canvas_zoom(KfCanvas *self, double factor);
/** Scales the text of labels, for a projector. */
void kf_canvas_set_text_scale(KfCanvas *self, double scale);
/** The unit of the grid and the scale bar. */
void kf_canvas_set_units(KfCanvas *self, KfUnit units);
/** A KfPaintFunc for the canvas @data: paints what it shows. */
void kf_canvas_paint(cairo_t *cr, double width, double height, gpointer data);
