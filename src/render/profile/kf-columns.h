/* The text of the table of pieces. */
#pragma once

#include "render/profile/kf-overlay.h"

typedef enum {
    KF_COLUMN_NUMBER,
    KF_COLUMN_CONTOUR,
    KF_COLUMN_KIND,
    KF_COLUMN_X,
    KF_COLUMN_Y,
    KF_COLUMN_LENGTH,
    KF_COLUMN_RADIUS,
    KF_COLUMN_SWEEP,
    KF_COLUMN_BOUND,
    KF_N_COLUMNS
} KfColumn;

/** The characters that it needs room for. */
guint kf_column_width(KfColumn column);

/* One row, with a tab before each column. */
char *kf_columns_titles(KfUnit units);
char *kf_columns_text(const KfOverlay *overlay, KfPlace place);
