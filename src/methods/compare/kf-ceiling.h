/* Upper bounds on how far any point of one stretch of curve lies from another stretch. */
#pragma once

#include "geometry/kf-contour.h"

/** Part of a span. */
typedef struct {
    const KfSpan *span;
    double u0, u1; /* u0 <= u1 */
} KfSpanPart;

typedef struct {
    double bound;       /* mm; INFINITY if a stretch bends too much to tell */
    gboolean overhangs; /* the bound would fall if the first stretch ended where the other does */
} KfCeiling;

/** No point of @from lies further than the bound from @to, which holds the point @near. The bound
 * tends to the truth as the stretches shrink: with the cube of their length where they run side by
 * side, and at once where they are the same curve. It stops improving at @enough. */
KfCeiling kf_ceiling(KfSpanPart from, KfSpanPart to, KfVec2 near, double enough);
