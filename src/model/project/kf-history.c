#include "model/project/kf-history.h"

struct KfHistory {
    GArray *steps; /* KfProject */
    guint at;
    KfProject present; /* differs from steps[at] only while a step is open */
    guint open;        /* beginnings without their end */
};

static const KfProject *recorded(const KfHistory *self) {
    return &g_array_index(self->steps, KfProject, self->at);
}

static gboolean show(KfHistory *self, const KfProject *project) {
    if (kf_project_same(&self->present, project))
        return FALSE;
    KfProject copy = kf_project_copy(project);
    kf_project_clear(&self->present);
    self->present = copy;
    return TRUE;
}

static void record(KfHistory *self) {
    if (self->open > 0 || kf_project_same(&self->present, recorded(self)))
        return;
    KfProject copy = kf_project_copy(&self->present);
    g_array_set_size(self->steps, ++self->at);
    g_array_append_val(self->steps, copy);
}

KfHistory *kf_history_new(const KfProject *first) {
    KfHistory *self = g_new0(KfHistory, 1);
    self->steps = g_array_new(FALSE, FALSE, sizeof(KfProject));
    g_array_set_clear_func(self->steps, (GDestroyNotify)kf_project_clear);
    self->present = kf_project_copy(first);
    KfProject copy = kf_project_copy(first);
    g_array_append_val(self->steps, copy);
    return self;
}

void kf_history_free(KfHistory *self) {
    g_array_unref(self->steps);
    kf_project_clear(&self->present);
    g_free(self);
}

const KfProject *kf_history_get(const KfHistory *self) { return &self->present; }

gboolean kf_history_set(KfHistory *self, const KfProject *project) {
    gboolean changed = show(self, project);
    record(self);
    return changed;
}

void kf_history_begin(KfHistory *self) { self->open++; }

gboolean kf_history_end(KfHistory *self, gboolean keep) {
    if (self->open == 0)
        return FALSE; /* another file was opened in the middle of the step */
    self->open--;
    gboolean changed = !keep && show(self, recorded(self));
    record(self);
    return changed;
}

gboolean kf_history_can_undo(const KfHistory *self) { return self->open == 0 && self->at > 0; }

gboolean kf_history_can_redo(const KfHistory *self) {
    return self->open == 0 && self->at + 1 < self->steps->len;
}

gboolean kf_history_undo(KfHistory *self) {
    if (!kf_history_can_undo(self))
        return FALSE;
    self->at--;
    return show(self, recorded(self));
}

gboolean kf_history_redo(KfHistory *self) {
    if (!kf_history_can_redo(self))
        return FALSE;
    self->at++;
    return show(self, recorded(self));
}
