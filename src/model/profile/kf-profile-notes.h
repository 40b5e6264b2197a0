/* What the user should know about a profile. */
#pragma once

#include "model/profile/kf-profile.h"

/** Fills the empty `notes` of a profile that is otherwise complete. */
void kf_profile_add_notes(KfProfile *profile);
