/* Helpers for widgets that paint with OpenGL. All but the first need a current context. */
#pragma once

#include <epoxy/gl.h>
#include <gio/gio.h>

/** FALSE if the user has turned OpenGL off with KERF_RENDERER=cairo. */
gboolean kf_gl_is_wanted(void);

/** Links two shaders, given as resource paths. They have no #version line: they get that of GLSL
 * 1.50 or of GLSL ES 3.00, as the context needs. The names in @attributes, which ends with NULL,
 * get the locations from 0 on. Returns 0 on failure. */
GLuint kf_gl_program_new(const char *vertex, const char *fragment, const char *const *attributes,
                         GError **error);
/** Feeds the attribute at @location with @n floats at @offset in each vertex of the bound buffer.
 */
void kf_gl_attribute(GLuint location, int n, gsize stride, gsize offset);
