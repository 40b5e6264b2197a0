#include "model/project/kf-project.h"

KfProject kf_project_copy(const KfProject *self) {
    return (KfProject){kf_drawing_ref(self->drawing), self->settings,
                       self->approval != NULL ? kf_approval_ref(self->approval) : NULL};
}

void kf_project_clear(KfProject *self) {
    g_clear_pointer(&self->drawing, kf_drawing_unref);
    g_clear_pointer(&self->approval, kf_approval_unref);
}

gboolean kf_project_same(const KfProject *a, const KfProject *b) {
    return a->drawing == b->drawing && a->approval == b->approval &&
           kf_options_equal(kf_settings_options, &a->settings, &b->settings);
}
