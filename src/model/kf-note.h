/* Warnings, with the place they are about. */
#pragma once

#include "geometry/kf-vec.h"

typedef enum {
    KF_NOTE_GENERAL,
    KF_NOTE_UNITS,    /* a unit or size was assumed */
    KF_NOTE_SKIPPED,  /* something in the file is no curve */
    KF_NOTE_GAP,      /* a gap wider than the tolerance was closed */
    KF_NOTE_OPEN,     /* an open contour among closed ones */
    KF_NOTE_VANISHED, /* an offset left nothing of a contour */
} KfNoteKind;

typedef struct {
    KfNoteKind kind;
    char *text; /* plain, translated */
    gboolean has_place;
    KfVec2 place;
} KfNote;

/** An array of KfNote that frees their texts. */
GArray *kf_notes_new(void);
/** @place may be NULL. */
void kf_notes_add(GArray *notes, KfNoteKind kind, const KfVec2 *place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void kf_notes_append(GArray *notes, const GArray *more);
