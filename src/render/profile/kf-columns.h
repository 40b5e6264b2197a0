/* The text of the table of pieces. */
#pragma once

#include "render/profile/kf-overlay.h"

typedef enum {
    KF_COLUMN_NUMBER,
    KF_COLUMN_CONTOUR,
    KF_COLUMN_KIND,
    KF_COLUMN_START,
    KF_COLUMN_LENGTH,
    KF_COLUMN_RADIUS,
    KF_COLUMN_SWEEP,
    KF_COLUMN_BOUND,
    KF_N_COLUMNS
} KfColumn;

char *kf_column_title(KfColumn column, KfUnit units);
/** The characters that it needs room for. */
guint kf_column_width(KfColumn column);
char *kf_column_text(KfColumn column, const KfOverlay *overlay, KfPlace place);
