/* Reads the outlines of an SVG drawing. */
#pragma once

#include "formats/kf-formats.h"

/** A KfReadFunc. It opens no other file and no address. */
gboolean kf_svg_read(GBytes *bytes, const KfImportOptions *options, KfDrawing *drawing,
                     GCancellable *cancel, GError **error);
