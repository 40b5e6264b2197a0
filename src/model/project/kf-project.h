/* What a project file holds, and what one step of undo restores. */
#pragma once

#include "model/project/kf-approval.h"

typedef struct {
    KfDrawing *drawing;
    KfSettings settings;
    KfApproval *approval; /* NULL if there is none; it may be void, see kf_approval_holds() */
} KfProject;

/** Takes new references. */
KfProject kf_project_copy(const KfProject *self);
/** Drops the references. */
void kf_project_clear(KfProject *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfProject, kf_project_clear)

/** Whether both have the very same drawing and approval, and equal settings. */
gboolean kf_project_same(const KfProject *a, const KfProject *b);
