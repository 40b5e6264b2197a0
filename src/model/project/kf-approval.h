/* Who approved which geometry. The digest is a checksum, not a signature. */
#pragma once

#include "model/profile/kf-profile.h"

/** Atomically counted and immutable. */
typedef struct {
    char *by;
    char *when; /* ISO 8601, UTC */
    char *note;
    char *digest;       /* SHA-256 in hex, over source, settings, result and the three above */
    KfProfile *profile; /* what was approved; exports write this and do not refit */
} KfApproval;

/** Approves @profile now. Fails if it is empty or @by is blank. */
KfApproval *kf_approval_new(KfProfile *profile, const char *by, const char *note, GError **error);
KfApproval *kf_approval_ref(KfApproval *self);
void kf_approval_unref(KfApproval *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfApproval, kf_approval_unref)

/** Whether @self, which may be NULL, is intact and about just this drawing and these settings. */
gboolean kf_approval_holds(const KfApproval *self, const KfDrawing *drawing,
                           const KfSettings *settings);
