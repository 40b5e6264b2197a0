/* A place on a profile, as the canvas, the plots and the table of pieces share it. */
#pragma once

#include <glib.h>

typedef struct {
    gboolean valid;
    guint track, piece;
    double u; /* along the piece, from 0 to 1 */
} KfPlace;
