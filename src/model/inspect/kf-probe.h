/* The error at one place of a profile. It is measured for the eye; the proof is the profile's. */
#pragma once

#include "model/inspect/kf-inspection.h"

typedef struct {
    KfVec2 point; /* on the result */
    /* mm. Of a fit: the distance to the source, positive outside the material. Of an offset: the
     * distance to the source less |d|, so a negative one cuts into the part. NAN on a miter or
     * chamfer, which stands off by design. */
    double error;
    KfVec2 normal; /* the unit direction of a positive error */
    KfVec2 ideal;  /* where `point` would be with no error */
    guint shape;   /* of the nearest source point; G_MAXUINT if there is none */
    double t;      /* its parameter */
} KfProbe;

/** @place must be one of this profile. */
KfProbe kf_probe(const KfInspection *inspection, KfPlace place);
/** Where the error is largest. The worst point of an offset names only the piece, which is
 * searched. */
KfPlace kf_probe_worst(const KfInspection *inspection);
/** Whether the piece at @place is neither a source line or arc nor the exact offset of one. */
gboolean kf_probe_may_stray(const KfInspection *inspection, KfPlace place);
/** Whether a tool on the first pass of an offset comes up to the source point @p. */
gboolean kf_probe_reaches(const KfInspection *inspection, KfVec2 p);
