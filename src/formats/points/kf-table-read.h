/* Reads tables of measured points. */
#pragma once

#include "formats/kf-formats.h"

/** A KfReadFunc. A table of sections also fills the drawing's `sections`. */
gboolean kf_table_read(GBytes *bytes, const KfImportOptions *options, KfDrawing *drawing,
                       GCancellable *cancel, GError **error);
