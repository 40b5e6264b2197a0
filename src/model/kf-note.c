#include "model/kf-note.h"

static void note_clear(gpointer note) { g_free(((KfNote *)note)->text); }

GArray *kf_notes_new(void) {
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(KfNote));
    g_array_set_clear_func(notes, note_clear);
    return notes;
}

void kf_notes_add(GArray *notes, KfNoteKind kind, const KfVec2 *place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    KfNote note = {kind, g_strdup_vprintf(format, arguments), place != NULL,
                   place != NULL ? *place : (KfVec2){0, 0}};
    va_end(arguments);
    g_array_append_val(notes, note);
}

void kf_notes_append(GArray *notes, const GArray *more) {
    for (guint i = 0; i < more->len; i++) {
        KfNote note = g_array_index(more, KfNote, i);
        note.text = g_strdup(note.text);
        g_array_append_val(notes, note);
    }
}
