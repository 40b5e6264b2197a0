/* How a file is read. Plain values. */
#pragma once

#include "model/kf-units.h"

typedef enum { KF_ENDS_AUTO, KF_ENDS_OPEN, KF_ENDS_CLOSED } KfEnds;

typedef struct {
    double gap;          /* mm; loose ends this close are joined */
    KfUnit units;        /* overrides the file's */
    double scale;        /* applied on top of the unit */
    double dpi;          /* px to the inch of an SVG; 0: 96, with a warning where it matters */
    const char *layers;  /* names, separated by commas, of the only layers to use; NULL: all */
    const char *columns; /* of a point table: numbers from 1 of x, y and perhaps z; NULL: detect */
    KfEnds ends;         /* of the curve through a point table */
} KfImportOptions;

/** gap, input-units, scale, dpi, layer, columns, ends. */
extern const KfOption kf_import_options[];

KfImportOptions kf_import_options_default(void);
