/* Anything painted with cairo, as the bytes of a picture file. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef void (*KfPaintFunc)(cairo_t *cr, double width, double height, gpointer data);

/** SVG, PDF or PNG, by the extension of @path. */
GBytes *kf_picture_render(const char *path, double width, double height, KfPaintFunc paint,
                          gpointer data, GError **error);

typedef enum { KF_PICTURE_SVG, KF_PICTURE_PDF, KF_PICTURE_PNG } KfPictureFormat;

/** @width and @height are points in SVG and PDF; a PNG has two pixels to each. */
GBytes *kf_picture_render_as(KfPictureFormat format, double width, double height, KfPaintFunc paint,
                             gpointer data, GError **error);
