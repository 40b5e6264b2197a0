/* The surfaces of a study, made ready to be drawn: their meshes with a normal, a curvature and a
 * deviation at each point, and scales that suit both. */
#pragma once

#include "model/surface/kf-study.h"

typedef struct {
    float at[3]; /* from the relief's centre, in units of its radius */
    float normal[3];
    float curvature; /* 1/mm; the larger principal one, unsigned */
    float deviation; /* mm; positive where the surface lies above the checked points */
    float checked;   /* 1 if a checked point is near, else 0 */
} KfReliefPoint;

typedef struct {
    const KfSkin *skin;
    KfReliefPoint *points; /* one to a point of the skin's mesh */
    guint *section_rows;   /* the mesh's row along each section */
} KfReliefSide;

enum { KF_RELIEF_UNFAIRED, KF_RELIEF_FAIRED, KF_RELIEF_SIDES };

typedef struct {
    KfStudy *study;
    KfReliefSide sides[KF_RELIEF_SIDES];
    KfVec3 centre;
    double radius;                           /* mm; of a ball that holds both surfaces */
    double curvature_scale, deviation_scale; /* few points lie beyond these */
} KfRelief;

/** Takes its own reference. NULL if cancelled. */
KfRelief *kf_relief_new(KfStudy *study, GCancellable *cancel, GError **error);
void kf_relief_free(KfRelief *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRelief, kf_relief_free)

/** @p as a KfReliefPoint has it, with nothing else known. */
KfReliefPoint kf_relief_point(const KfRelief *self, KfVec3 p);
