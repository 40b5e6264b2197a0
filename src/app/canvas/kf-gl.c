#include "app/canvas/kf-gl.h"

#include "geometry/kf-error.h"

#include <glib/gi18n.h>

#define LOG_SIZE 1024

gboolean kf_gl_is_wanted(void) { return g_strcmp0(g_getenv("KERF_RENDERER"), "cairo") != 0; }

static gboolean fail(const char *log, GError **error) {
    g_set_error(error, KF_ERROR, KF_ERROR_UNSUPPORTED, _("OpenGL refuses a shader: %s"), log);
    return FALSE;
}

static gboolean attach_shader(GLuint program, GLenum type, const char *resource, GError **error) {
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, 0, error);
    if (bytes == NULL)
        return FALSE;
    const char *sources[] = {epoxy_is_desktop_gl() ? "#version 150\n"
                                                   : "#version 300 es\nprecision highp float;\n",
                             g_bytes_get_data(bytes, NULL)};
    GLuint shader = glCreateShader(type);
    GLint compiled = GL_FALSE;
    char log[LOG_SIZE] = "";
    glShaderSource(shader, G_N_ELEMENTS(sources), sources, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled || fail(log, error);
}

static gboolean link_program(GLuint program, const char *const *attributes, GError **error) {
    GLint linked = GL_FALSE;
    char log[LOG_SIZE] = "";
    for (GLuint i = 0; attributes[i] != NULL; i++)
        glBindAttribLocation(program, i, attributes[i]);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return linked || fail(log, error);
}

GLuint kf_gl_program_new(const char *vertex, const char *fragment, const char *const *attributes,
                         GError **error) {
    GLuint program = glCreateProgram();
    if (attach_shader(program, GL_VERTEX_SHADER, vertex, error) &&
        attach_shader(program, GL_FRAGMENT_SHADER, fragment, error) &&
        link_program(program, attributes, error))
        return program;
    glDeleteProgram(program);
    return 0;
}

void kf_gl_attribute(GLuint location, int n, gsize stride, gsize offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, n, GL_FLOAT, GL_FALSE, (GLsizei)stride,
                          GSIZE_TO_POINTER(offset));
}
