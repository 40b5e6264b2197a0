/* What each fuzz target does with one input. It aborts where a promise is broken. */
#pragma once

#include <glib.h>

/** dxf, svg, table, gcode, project, and profile, which goes on through fit and offset. */
void kf_fuzz_run(const char *target, const guint8 *data, gsize size);
