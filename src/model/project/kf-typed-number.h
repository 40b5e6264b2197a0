/* Numbers and lengths as people type them, with a decimal point or comma in any locale. */
#pragma once

#include "model/kf-units.h"

/** Reads "1.5", "1,5", "2e-3", "3/8" or "1 1/8". Unless @units is KF_UNIT_AUTO it is a length, in
 * @units or in a unit that follows it, and @value gets it in mm. */
gboolean kf_typed_number(const char *text, KfUnit units, double *value);

/** Reads a length after "d", "⌀" or "Ø" and gives half of it, with the sign that was typed or else
 * that of @like. */
gboolean kf_typed_diameter(const char *text, KfUnit units, double like, double *radius);
