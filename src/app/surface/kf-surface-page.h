/* The view of a surface, and what its files share. */
#pragma once

#include "app/shell/kf-window.h"
#include "app/surface/kf-surface-area.h"

#define KF_SURFACE_VIEW "surface"

#define KF_TYPE_SURFACE_PAGE (kf_surface_page_get_type())
G_DECLARE_FINAL_TYPE(KfSurfacePage, kf_surface_page, KF, SURFACE_PAGE, AdwBin)

struct _KfSurfacePage {
    AdwBin parent_instance;
    KfWindow *window; /* which owns the page */
    KfDocument *document;

    KfSurfaceArea *area;
    GtkWidget *spinner, *problem, *notice, *notice_text;
    GtkWidget *zebra_button, *sections_button, *wireframe_note;
    GtkGrid *figures;
    GtkLabel *deviation_heading;
    AdwPreferencesGroup *fairing_group, *export_group;
    GtkWidget *method_row, *stiffness_row, *master_row, *forget_button, *section_row;
    GtkWidget *profile_bar; /* above the window's canvas: the way back here */

    KfLook look;
    KfDrawing *master; /* or NULL */
    char *master_name;
    gboolean seek_master; /* beside the file that was just opened */
    gboolean isolated;    /* the layers of all sections but one were left out from here */

    /* The newest job is for these. */
    KfDrawing *drawing;
    KfFairOptions fair;
    GCancellable *job;     /* while it runs */
    GCancellable *closing; /* for all other work */
};

/** The document's fairing, but the spline for none: the page always has both surfaces. */
KfFairOptions kf_surface_page_fairing(KfSurfacePage *self);
/** Starts a new study if the page shows and the last is out of date. */
void kf_surface_page_compute(KfSurfacePage *self);
/** Brings the widgets and actions in line with the study and the actions' states. */
void kf_surface_page_update(KfSurfacePage *self);
/** Takes its own reference to @master, which may be NULL, and shows the deviation from it. */
void kf_surface_page_set_master(KfSurfacePage *self, KfDrawing *master, const char *name);
/** The side that an export writes, or NULL while there is no study of the present document. */
const KfSkin *kf_surface_page_skin(KfSurfacePage *self);

/* The parts, each in its own file. */
void kf_surface_page_add_file_actions(KfSurfacePage *self);
void kf_surface_page_add_section_actions(KfSurfacePage *self);
void kf_surface_page_list_sections(KfSurfacePage *self);
