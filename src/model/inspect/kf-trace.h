/* Quantities along one track, for plots. Each function returns a new array of KfVec2, whose x is
 * the length along the track in mm. A NAN breaks the line. */
#pragma once

#include "model/inspect/kf-inspection.h"

typedef enum {
    KF_TRACE_DIRECTION, /* radians, with whole turns added so that it runs on */
    KF_TRACE_CURVATURE, /* 1/mm, positive turning left */
    KF_TRACE_HEIGHT,    /* z in mm */
    KF_TRACE_ERROR,     /* mm, as KfProbe has it */
} KfTraceKind;

/** The result, exactly: two points to each piece. Not for KF_TRACE_ERROR. */
GArray *kf_trace_pieces(const KfInspection *inspection, guint track, KfTraceKind kind);
/** Sampled at the nearest source point: the error, or else what the source or its true offset has
 * there. */
GArray *kf_trace_samples(const KfInspection *inspection, guint track, KfTraceKind kind);
/** For an offset: the machining error it would have if the source were cut into chords first, and
 * their ends were then moved along the normals. */
GArray *kf_trace_chords_first(const KfInspection *inspection, guint track);
/** The direction at @place, with the whole turns that kf_trace_pieces() gives it. */
double kf_trace_direction(const KfInspection *inspection, KfPlace place);
