/* A widget that shows a relief and lets the user orbit, pan and zoom.
 *
 * Signals:
 *   "section-picked" (int index, gboolean twice)   a click, on no section if @index is -1 */
#pragma once

#include "app/surface/kf-surface-look.h"

#include <gtk/gtk.h>

#define KF_TYPE_SURFACE_AREA (kf_surface_area_get_type())
G_DECLARE_FINAL_TYPE(KfSurfaceArea, kf_surface_area, KF, SURFACE_AREA, GtkDrawingArea)

/** Takes @relief, which may be NULL, and keeps the viewpoint. */
void kf_surface_area_set_relief(KfSurfaceArea *self, KfRelief *relief);
const KfRelief *kf_surface_area_get_relief(KfSurfaceArea *self);
void kf_surface_area_set_look(KfSurfaceArea *self, const KfLook *look);
/** Shows all of the surface from "top", "front", "side" or "corner", or for any other name from
 * the present direction. */
void kf_surface_area_view_from(KfSurfaceArea *self, const char *name);
/** FALSE if there is only a wireframe. */
gboolean kf_surface_area_is_shaded(KfSurfaceArea *self);
/** A KfPaintFunc for the area @data. */
void kf_surface_area_paint(cairo_t *cr, double width, double height, gpointer data);
