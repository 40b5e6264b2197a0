/* Puts what a GtkGLArea renders into a snapshot. */
#pragma once

#include <gtk/gtk.h>

/** Has @area, which is realized and needs no depth buffer, render anew. */
void kf_gl_snapshot(GtkGLArea *area, GtkSnapshot *snapshot);
