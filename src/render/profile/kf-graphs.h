/* The plots of a profile. Their x is length along one track, in the overlay's units. */
#pragma once

#include "model/inspect/kf-stretch.h"
#include "model/inspect/kf-trace.h"
#include "render/kf-plot.h"
#include "render/profile/kf-overlay.h"

KfPlot *kf_graph_new(const KfOverlay *overlay, guint track, KfTraceKind kind, const KfTheme *theme);
/** How the joint of the biarc over @stretch is found. Here x is length along the stretch. */
KfPlot *kf_graph_new_construction(const KfStretch *stretch, KfUnit units, const KfTheme *theme);
/** For people: the value that such a plot has at @place. */
char *kf_graph_value_text(const KfOverlay *overlay, KfPlace place, KfTraceKind kind);
