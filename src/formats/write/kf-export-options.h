/* How a profile is written. Plain values. */
#pragma once

#include "model/kf-units.h"

typedef struct {
    KfUnit units; /* of the file; KF_UNIT_AUTO is mm */
} KfExportOptions;

extern const KfOption kf_export_options[];

KfExportOptions kf_export_options_default(void);
