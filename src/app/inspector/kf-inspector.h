/* What the views of one window's profile share. It follows the document and feeds the canvas.
 *
 * Signals:
 *   "changed"   the overlay has another profile, other units or other parts shown */
#pragma once

#include "app/shell/kf-window.h"
#include "render/profile/kf-overlay.h"

#define KF_INSPECTOR_KEY "kf-inspector" /* of the window's data */
#define KF_TYPE_INSPECTOR (kf_inspector_get_type())
G_DECLARE_FINAL_TYPE(KfInspector, kf_inspector, KF, INSPECTOR, GObject)

struct _KfInspector {
    GObject parent_instance;
    KfWindow *window; /* which owns the inspector */
    KfDocument *document;
    KfCanvas *canvas;
    KfOverlay overlay;          /* holds references */
    guint curves, notes, marks; /* layers of the canvas */

    const KfRemovedLoop *loop; /* under the pointer, or NULL */
    KfPlace tool;
    KfVec2 tool_near;  /* where the tool was last put; it stays near here in a new profile */
    gboolean sliding;  /* the tool is being dragged */
    KfVec2 pressed;    /* px */
    gboolean yielding; /* the error overlay is off only to make way for another */
};

void kf_inspector_set_shown(KfInspector *self, guint shown);
/** Puts the tool at @place, if it is shown. */
void kf_inspector_move_tool(KfInspector *self, KfPlace place);
/** Pans to @place if it is out of view. */
void kf_inspector_reveal(KfInspector *self, KfPlace place);

/** While @yield, the error overlay makes way for another that uses its colours. The stored
 * preference stays as it is, and the user can switch the overlay on again. */
void kf_inspector_yield_error(KfWindow *window, gboolean yield);

/* The parts, each in its own file. */
void kf_inspector_add_toggles(KfInspector *self);
void kf_inspector_add_view_actions(KfInspector *self);
void kf_inspector_follow_pointer(KfInspector *self);

/** The profile, or NULL. */
static inline KfProfile *kf_inspector_get_profile(KfInspector *self) {
    KfInspection *inspection = self->overlay.inspection;
    return inspection != NULL ? kf_inspection_get_profile(inspection) : NULL;
}

/** Whether there is a profile, and it has @place. */
static inline gboolean kf_inspector_has(KfInspector *self, KfPlace place) {
    KfInspection *inspection = self->overlay.inspection;
    return inspection != NULL && kf_inspection_piece(inspection, place) != NULL;
}
