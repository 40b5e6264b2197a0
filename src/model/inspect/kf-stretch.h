/* The stretch of source whose biarc construction explains a piece. */
#pragma once

#include "methods/fit/kf-biarc.h"
#include "model/inspect/kf-inspection.h"

typedef enum {
    KF_STRETCH_BIARC,     /* the piece is half of this biarc, or the offset of that half */
    KF_STRETCH_NEIGHBOUR, /* the fit has no biarc here; this is the arc and its neighbour */
    KF_STRETCH_ALONE,     /* nor has the arc a smooth neighbour */
} KfStretchKind;

typedef struct {
    KfStretchKind kind;
    const KfContour *source; /* lasts as long as the inspection */
    guint shape;
    double t0, t1;
    KfConstruction construction;
} KfStretch;

/** Returns FALSE where there is none: for exact pieces, joins and chords. */
gboolean kf_stretch_find(const KfInspection *inspection, KfPlace place, KfStretch *out);
/** The length in mm along the stretch to the source point nearest to @place; NAN if outside it. */
double kf_stretch_length_to(const KfStretch *self, const KfInspection *inspection, KfPlace place);
/** The place of the result nearest to the point @length mm along the stretch. */
KfPlace kf_stretch_at_length(const KfStretch *self, const KfInspection *inspection, double length);
/** The triangle of @biarc in the construction's tangent graph: its start, apex and end. */
void kf_stretch_triangle(const KfStretch *self, KfBiarc biarc, KfVec2 corners[3]);
/** The apexes of @n biarcs, from one end of the stretch to the other. Their line is straight only
 * for small angles. */
void kf_stretch_locus(const KfStretch *self, KfVec2 *apexes, guint n);

/** The piece of @fit, a path along all of @source, that stands for the parameter @t. */
const KfPiece *kf_fit_piece_at(const KfPath *fit, const KfContour *source, double t);
