/* What the routes to an offset share. */
#pragma once

#include "methods/offset/kf-offset.h"

/** An empty result. */
KfOffset *kf_offset_new(void);
/** Sets `worst` to the middle of the piece with the largest error. */
void kf_offset_find_worst(KfOffset *self);
/** Fails with KF_ERROR_LIMIT if @n is more than KF_MAX_PIECES. */
gboolean kf_check_piece_count(guint64 n, GError **error);
