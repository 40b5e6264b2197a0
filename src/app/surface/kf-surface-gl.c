#include "app/surface/kf-surface-gl.h"

#include "app/canvas/kf-gl.h"
#include "app/canvas/kf-style.h"

#define RESOURCES "/app/kerf/Kerf/surface/"
#define SAMPLES 4
#define POINT_SIZE 4.0F /* px */
#define LIFT 0.01F      /* of the radius: lines and points are drawn this much nearer */

/* The shaders' `style` is a KfMap, or one of these. */
enum { STYLE_LINE = KF_MAP_ZEBRA + 1, STYLE_POINT };
/* The buffers of points: one to a side, then the measured ones. */
enum { MEASURED = KF_RELIEF_SIDES, N_ARRAYS };
enum { SMOOTH, RESOLVED, N_FRAMES };
enum { SMOOTH_COLOR, SMOOTH_DEPTH, RESOLVED_COLOR, N_STORES };

struct KfSurfaceGl {
    GdkGLContext *context;
    GLuint program;
    GLuint arrays[N_ARRAYS], points[N_ARRAYS], triangles[KF_RELIEF_SIDES];
    GLuint frames[N_FRAMES], stores[N_STORES];
    int width, height; /* of the stores */
    const KfRelief *relief;
    guint n_measured;
};

static void describe_points(const KfSurfaceGl *self, int index) {
    glBindVertexArray(self->arrays[index]);
    glBindBuffer(GL_ARRAY_BUFFER, self->points[index]);
    kf_gl_attribute(0, 3, sizeof(KfReliefPoint), offsetof(KfReliefPoint, at));
    kf_gl_attribute(1, 3, sizeof(KfReliefPoint), offsetof(KfReliefPoint, normal));
    kf_gl_attribute(2, 3, sizeof(KfReliefPoint), offsetof(KfReliefPoint, curvature));
    if (index < KF_RELIEF_SIDES)
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, self->triangles[index]);
}

KfSurfaceGl *kf_surface_gl_new(GdkDisplay *display) {
    static const char *const attributes[] = {"at", "normal", "values", NULL};
    g_autoptr(GdkGLContext) context =
        kf_gl_is_wanted() ? gdk_display_create_gl_context(display, NULL) : NULL;
    if (context == NULL || !gdk_gl_context_realize(context, NULL))
        return NULL;
    gdk_gl_context_make_current(context);
    GLuint program = epoxy_gl_version() >= 30
                         ? kf_gl_program_new(RESOURCES "kf-surface.vert",
                                             RESOURCES "kf-surface.frag", attributes, NULL)
                         : 0;
    KfSurfaceGl *self = program != 0 ? g_new0(KfSurfaceGl, 1) : NULL;
    if (self != NULL) {
        self->context = g_object_ref(context);
        self->program = program;
        glGenVertexArrays(N_ARRAYS, self->arrays);
        glGenBuffers(N_ARRAYS, self->points);
        glGenBuffers(KF_RELIEF_SIDES, self->triangles);
        glGenFramebuffers(N_FRAMES, self->frames);
        glGenRenderbuffers(N_STORES, self->stores);
        for (int i = 0; i < N_ARRAYS; i++)
            describe_points(self, i);
    }
    gdk_gl_context_clear_current();
    return self;
}

void kf_surface_gl_free(KfSurfaceGl *self) {
    gdk_gl_context_make_current(self->context);
    glDeleteProgram(self->program);
    glDeleteVertexArrays(N_ARRAYS, self->arrays);
    glDeleteBuffers(N_ARRAYS, self->points);
    glDeleteBuffers(KF_RELIEF_SIDES, self->triangles);
    glDeleteFramebuffers(N_FRAMES, self->frames);
    glDeleteRenderbuffers(N_STORES, self->stores);
    gdk_gl_context_clear_current();
    g_object_unref(self->context);
    g_free(self);
}

static void load_points(const KfSurfaceGl *self, int index, const void *points, guint n) {
    glBindVertexArray(self->arrays[index]);
    glBindBuffer(GL_ARRAY_BUFFER, self->points[index]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(n * sizeof(KfReliefPoint)), points, GL_STATIC_DRAW);
}

static void load_side(const KfSurfaceGl *self, int index) {
    const KfReliefSide *side = &self->relief->sides[index];
    const KfMesh *mesh = side->skin->mesh;
    gsize n = kf_mesh_n_triangles(mesh);
    g_autofree guint *corners = g_new(guint, 3 * n);
    for (guint i = 0; i < n; i++)
        kf_mesh_triangle(mesh, i, &corners[3 * i]);
    load_points(self, index, side->points, kf_mesh_n_points(mesh));
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(3 * n * sizeof *corners), corners,
                 GL_STATIC_DRAW);
}

void kf_surface_gl_load(KfSurfaceGl *self, const KfRelief *relief) {
    self->relief = relief;
    g_autoptr(GArray) measured = g_array_new(FALSE, FALSE, sizeof(KfReliefPoint));
    const GPtrArray *sections = relief->study->unfaired->sections;
    for (guint i = 0; i < sections->len; i++) {
        const KfPoints *section = sections->pdata[i];
        for (guint k = 0; k < section->n; k++) {
            KfReliefPoint point = kf_relief_point(relief, section->at[k]);
            g_array_append_val(measured, point);
        }
    }
    self->n_measured = measured->len;
    gdk_gl_context_make_current(self->context);
    load_points(self, MEASURED, measured->data, measured->len);
    for (int i = 0; i < KF_RELIEF_SIDES; i++)
        load_side(self, i);
    gdk_gl_context_clear_current();
}

static void attach_store(GLuint store, int samples, GLenum format, GLenum role, int width,
                         int height) {
    glBindRenderbuffer(GL_RENDERBUFFER, store);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, role, GL_RENDERBUFFER, store);
}

static gboolean bind_frame(KfSurfaceGl *self, int width, int height) {
    GLint samples = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &samples);
    samples = MIN(samples, SAMPLES);
    if (width != self->width || height != self->height) {
        self->width = width;
        self->height = height;
        glBindFramebuffer(GL_FRAMEBUFFER, self->frames[RESOLVED]);
        attach_store(self->stores[RESOLVED_COLOR], 0, GL_RGBA8, GL_COLOR_ATTACHMENT0, width,
                     height);
        glBindFramebuffer(GL_FRAMEBUFFER, self->frames[SMOOTH]);
        attach_store(self->stores[SMOOTH_COLOR], samples, GL_RGBA8, GL_COLOR_ATTACHMENT0, width,
                     height);
        attach_store(self->stores[SMOOTH_DEPTH], samples, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT,
                     width, height);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, self->frames[SMOOTH]);
    glViewport(0, 0, width, height);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

static GLint uniform(const KfSurfaceGl *self, const char *name) {
    return glGetUniformLocation(self->program, name);
}

static void set_camera(const KfSurfaceGl *self, const KfCamera *camera) {
    const KfVec3 rows[] = {camera->right, camera->up, camera->back, camera->target};
    GLfloat values[G_N_ELEMENTS(rows)][3];
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        values[i][0] = (GLfloat)rows[i].x;
        values[i][1] = (GLfloat)rows[i].y;
        values[i][2] = (GLfloat)rows[i].z;
    }
    KfVec2 size = kf_box_size(camera->pane);
    glUniform3fv(uniform(self, "camera"), G_N_ELEMENTS(rows), (GLfloat *)values);
    /* Upside down, as an image's first row is its top. */
    glUniform2f(uniform(self, "stretch"), (GLfloat)(2 * camera->scale / size.x),
                (GLfloat)(-2 * camera->scale / size.y));
}

static void set_style(const KfSurfaceGl *self, int style, KfColor ink) {
    glUniform1i(uniform(self, "style"), style);
    glUniform1f(uniform(self, "lift"), style >= STYLE_LINE ? LIFT : 0);
    glUniform3f(uniform(self, "ink"), ink.r, ink.g, ink.b);
}

static void draw(const KfSurfaceGl *self, int index, const KfLook *look, int scale) {
    const KfReliefSide *side = &self->relief->sides[index];
    const KfMesh *mesh = side->skin->mesh;
    const KfTheme *light = kf_theme_get(FALSE);
    KfRamp ramp = kf_look_ramp(look, self->relief);
    glUniform4fv(uniform(self, "stops"), KF_RAMP_STOPS, (GLfloat *)ramp.stops);
    glUniform2f(uniform(self, "range"), (GLfloat)ramp.low, (GLfloat)ramp.high);
    glUniform1f(uniform(self, "point_size"), POINT_SIZE * (float)scale);
    glBindVertexArray(self->arrays[index]);
    set_style(self, look->map, light->raw);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * kf_mesh_n_triangles(mesh)), GL_UNSIGNED_INT, NULL);
    KfColor ink =
        look->map == KF_MAP_ZEBRA || look->map == KF_MAP_CURVATURE ? light->arc_b : light->text;
    set_style(self, STYLE_LINE, ink);
    for (guint i = 0; look->sections && i < side->skin->sections->len; i++)
        glDrawArrays(GL_LINE_STRIP, (GLint)(side->section_rows[i] * mesh->n_u), (GLsizei)mesh->n_u);
    if (look->points) {
        glBindVertexArray(self->arrays[MEASURED]);
        set_style(self, STYLE_POINT, ink);
        glDrawArrays(GL_POINTS, 0, (GLsizei)self->n_measured);
    }
}

static void read_image(const KfSurfaceGl *self, cairo_surface_t *image) {
    int width = self->width, height = self->height;
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, self->frames[RESOLVED]);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, self->frames[RESOLVED]);
    cairo_surface_flush(image);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (gsize i = 0; i < (gsize)width * height; i++)
        pixels[i] = 0xff000000U | GUINT32_FROM_BE(pixels[i]) >> 8; /* R, G, B, A to ARGB */
    cairo_surface_mark_dirty(image);
}

cairo_surface_t *kf_surface_gl_paint(KfSurfaceGl *self, int side, const KfCamera *camera,
                                     const KfLook *look, const KfTheme *theme, int scale) {
    KfVec2 size = kf_box_size(camera->pane);
    cairo_surface_t *image = kf_image_new(size.x, size.y, scale);
    gdk_gl_context_make_current(self->context);
    if (cairo_image_surface_get_data(image) != NULL &&
        bind_frame(self, cairo_image_surface_get_width(image),
                   cairo_image_surface_get_height(image))) {
        glClearColor(theme->background.r, theme->background.g, theme->background.b, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        if (epoxy_is_desktop_gl())
            glEnable(GL_PROGRAM_POINT_SIZE);
        glUseProgram(self->program);
        set_camera(self, camera);
        draw(self, side, look, scale);
        read_image(self, image);
    } else {
        g_clear_pointer(&image, cairo_surface_destroy);
    }
    gdk_gl_context_clear_current();
    return image;
}
