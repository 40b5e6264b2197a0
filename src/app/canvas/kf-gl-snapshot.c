#include "app/canvas/kf-gl-snapshot.h"

#include <epoxy/gl.h>

/* GTK's cairo renderer takes any texture by converting every pixel through floats, which is
 * a large part of a frame's work. Mesa can hand over the rows just as cairo wants them. */
static gboolean reads_back_faster(GtkGLArea *area) {
    GskRenderer *renderer = gtk_native_get_renderer(gtk_widget_get_native(GTK_WIDGET(area)));
    return GSK_IS_CAIRO_RENDERER(renderer) && epoxy_is_desktop_gl() &&
           epoxy_has_gl_extension("GL_MESA_pack_invert");
}

static cairo_surface_t *read_pixels(int width, int height) {
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(image);
        return NULL;
    }
    glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
    glReadPixels(0, 0, width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 cairo_image_surface_get_data(image));
    glPixelStorei(GL_PACK_INVERT_MESA, GL_FALSE);
    cairo_surface_mark_dirty(image);
    return image;
}

/* NULL if there can be no framebuffer of this size. */
static cairo_surface_t *render_to_memory(GtkGLArea *area, int width, int height) {
    GLuint framebuffer = 0, colors = 0;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &colors);
    glBindRenderbuffer(GL_RENDERBUFFER, colors);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colors);
    cairo_surface_t *image = NULL;
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) {
        gboolean handled = FALSE;
        glViewport(0, 0, width, height);
        g_signal_emit_by_name(area, "render", gtk_gl_area_get_context(area), &handled);
        image = read_pixels(width, height);
    }
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &colors);
    return image;
}

void kf_gl_snapshot(GtkGLArea *area, GtkSnapshot *snapshot) {
    GtkWidget *widget = GTK_WIDGET(area);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    gtk_gl_area_make_current(area);
    cairo_surface_t *image =
        reads_back_faster(area) ? render_to_memory(area, width * scale, height * scale) : NULL;
    if (image == NULL) {
        /* Not gtk_widget_snapshot_child(), which would show the area's last frame again. */
        GTK_WIDGET_GET_CLASS(area)->snapshot(widget, snapshot);
        return;
    }
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}
