/* Paints a relief with OpenGL, off the screen, so that the window and saved pictures share it. */
#pragma once

#include "app/surface/kf-surface-look.h"

#include <gdk/gdk.h>

typedef struct KfSurfaceGl KfSurfaceGl;

/** NULL if OpenGL is missing, too old or turned off. */
KfSurfaceGl *kf_surface_gl_new(GdkDisplay *display);
void kf_surface_gl_free(KfSurfaceGl *self);

/** Copies the meshes; @relief must outlive the painting of them. */
void kf_surface_gl_load(KfSurfaceGl *self, const KfRelief *relief);
/** An image of the camera's pane with @scale pixels to a px, or NULL if that fails. */
cairo_surface_t *kf_surface_gl_paint(KfSurfaceGl *self, int side, const KfCamera *camera,
                                     const KfLook *look, const KfTheme *theme, int scale);
