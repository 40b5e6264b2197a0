/* What a contour holds besides its public fields. */
#pragma once

#include "geometry/kf-box-index.h"
#include "geometry/kf-contour.h"

typedef struct {
    KfContour contour;
    KfControl *controls; /* of all free-form spans */
    /* Made on first use: */
    double *lengths;   /* up to the start of each span, and then the whole */
    KfBoxIndex *index; /* of the spans */
} KfContourData;
