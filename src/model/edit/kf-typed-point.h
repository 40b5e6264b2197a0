/* Points as people type them. */
#pragma once

#include "geometry/kf-vec.h"
#include "model/kf-units.h"

/** "x, y" (or with a semicolon or a space between them) or "length<degrees". Lengths are in @units
 * unless they name their own. After "@" the point counts from @last, which may be NULL. */
gboolean kf_typed_point(const char *text, KfUnit units, const KfVec2 *last, KfVec2 *point);
