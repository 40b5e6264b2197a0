/* The files that a surface is written to, all in mm. */
#pragma once

#include "model/surface/kf-study.h"

typedef struct {
    const KfSkin *skin;
    double tolerance;  /* mm; of a mesh */
    const char *title; /* untrusted text */
    GCancellable *cancel;
} KfSurfaceExport;

/** What a writer wrote, where that applies; zero otherwise. */
typedef struct {
    guint n_triangles;
    double error_bound; /* mm; proven, between the mesh as written and the surface */
} KfSurfaceWritten;

typedef GBytes *(*KfSurfaceWriteFunc)(const KfSurfaceExport *job, KfSurfaceWritten *written,
                                      GError **error);

/** IGES 5.3, with the surface as one entity 128. */
GBytes *kf_iges_write(const KfSurfaceExport *job, KfSurfaceWritten *written, GError **error);
/** Binary STL. Fails if single precision cannot hold the tolerance. */
GBytes *kf_stl_write(const KfSurfaceExport *job, KfSurfaceWritten *written, GError **error);
/** The points of the sections, with the surface's normal at each, as CSV. */
GBytes *kf_probe_points_write(const KfSurfaceExport *job, KfSurfaceWritten *written,
                              GError **error);

/** The writer that the extension of @path names (.igs, .iges, .stl, .csv), or NULL and an error. */
KfSurfaceWriteFunc kf_surface_writer(const char *path, GError **error);
/** Writes the file atomically. */
gboolean kf_surface_save(const char *path, const KfSurfaceExport *job, KfSurfaceWritten *written,
                         GError **error);
