#include "formats/surface/kf-surface-write.h"
#include "geometry/kf-error.h"

#include <float.h>
#include <glib/gi18n.h>

#define HEADER_BYTES 80
#define FACET_BYTES 50

static guint8 *put_word(guint8 *out, guint32 word) {
    for (int i = 0; i < 4; i++)
        *out++ = (guint8)(word >> 8 * i);
    return out;
}

static guint8 *put_vector(guint8 *out, KfVec3 v) {
    const double values[] = {v.x, v.y, v.z};
    for (int i = 0; i < 3; i++) {
        union {
            float number;
            guint32 word;
        } bits = {(float)values[i]};
        out = put_word(out, bits.word);
    }
    return out;
}

static gboolean same_as_written(KfVec3 a, KfVec3 b) {
    return (float)a.x == (float)b.x && (float)a.y == (float)b.y && (float)a.z == (float)b.z;
}

/* Returns FALSE for a triangle with two corners alike, which is left out. */
static gboolean put_facet(guint8 *out, const KfMesh *mesh, guint index) {
    guint corners[3];
    kf_mesh_triangle(mesh, index, corners);
    KfVec3 a = mesh->points[corners[0]], b = mesh->points[corners[1]], c = mesh->points[corners[2]];
    if (same_as_written(a, b) || same_as_written(b, c) || same_as_written(c, a))
        return FALSE;
    out = put_vector(out, kf_vec3_unit(kf_vec3_cross(kf_vec3_sub(b, a), kf_vec3_sub(c, a))));
    put_vector(put_vector(put_vector(out, a), b), c);
    return TRUE;
}

/* How far single precision may move a point of the surface. */
static double rounding(const KfSurface *surface) {
    KfVec3 low, high;
    kf_surface_hull(surface, &low, &high);
    KfVec3 reach = {fmax(-low.x, high.x), fmax(-low.y, high.y), fmax(-low.z, high.z)};
    return kf_vec3_length(reach) * FLT_EPSILON / 2;
}

GBytes *kf_stl_write(const KfSurfaceExport *job, KfSurfaceWritten *written, GError **error) {
    const KfSurface *surface = job->skin->loft->surface;
    double room = job->tolerance - rounding(surface);
    if (room <= 0) {
        g_set_error_literal(error, KF_ERROR, KF_ERROR_TOLERANCE,
                            _("the numbers of STL are too coarse for this tolerance so far from "
                              "the origin; allow a larger one, or write IGES"));
        return NULL;
    }
    g_autoptr(KfMesh) mesh = kf_mesh_new(surface, room, 1, job->cancel, error);
    if (mesh == NULL)
        return NULL;
    gsize start = HEADER_BYTES + sizeof(guint32), count = 0;
    guint8 *data = g_malloc0(start + (gsize)FACET_BYTES * kf_mesh_n_triangles(mesh));
    g_strlcpy((char *)data, "Kerf surface, UNITS=mm", HEADER_BYTES);
    for (guint i = 0; i < kf_mesh_n_triangles(mesh); i++)
        count += put_facet(data + start + FACET_BYTES * count, mesh, i);
    put_word(data + HEADER_BYTES, count);
    *written = (KfSurfaceWritten){count, mesh->bound + rounding(surface)};
    return g_bytes_new_take(data, start + FACET_BYTES * count);
}
