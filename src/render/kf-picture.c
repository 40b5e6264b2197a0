#include "render/kf-picture.h"

#include "geometry/kf-error.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#define PNG_SCALE 2

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(KfPictureFormat format, double width, double height,
                                       GByteArray *bytes) {
    if (format == KF_PICTURE_SVG)
        return cairo_svg_surface_create_for_stream(append, bytes, width, height);
    if (format == KF_PICTURE_PDF)
        return cairo_pdf_surface_create_for_stream(append, bytes, width, height);
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)ceil(width * PNG_SCALE), (int)ceil(height * PNG_SCALE));
    cairo_surface_set_device_scale(image, PNG_SCALE, PNG_SCALE);
    return image;
}

GBytes *kf_picture_render_as(KfPictureFormat format, double width, double height, KfPaintFunc paint,
                             gpointer data, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = create_surface(format, width, height, bytes);
    cairo_t *cr = cairo_create(surface);
    paint(cr, width, height, data);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && format == KF_PICTURE_PNG)
        status = cairo_surface_write_to_png_stream(surface, append, bytes);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, KF_ERROR, KF_ERROR_INVALID, _("The picture cannot be painted: %s"),
                    cairo_status_to_string(status));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

GBytes *kf_picture_render(const char *path, double width, double height, KfPaintFunc paint,
                          gpointer data, GError **error) {
    static const char *const extensions[] = {
        [KF_PICTURE_SVG] = ".svg", [KF_PICTURE_PDF] = ".pdf", [KF_PICTURE_PNG] = ".png"};
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (guint format = 0; format < G_N_ELEMENTS(extensions); format++)
        if (g_str_has_suffix(lower, extensions[format]))
            return kf_picture_render_as(format, width, height, paint, data, error);
    g_set_error_literal(error, KF_ERROR, KF_ERROR_UNSUPPORTED,
                        _("The name of a picture must end in .svg, .pdf or .png"));
    return NULL;
}
