/* A profile with what it takes to find places on it. Atomically counted, and safe to read from
 * any thread. */
#pragma once

#include "model/inspect/kf-place.h"
#include "model/profile/kf-profile.h"

typedef struct KfInspection KfInspection;

KfInspection *kf_inspection_new(KfProfile *profile);
KfInspection *kf_inspection_ref(KfInspection *self);
void kf_inspection_unref(KfInspection *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfInspection, kf_inspection_unref)

KfProfile *kf_inspection_get_profile(const KfInspection *self);
/** The contour that the bound of @shape is about, or NULL if it is left out. */
const KfContour *kf_inspection_get_source(const KfInspection *self, guint shape);
/** A box that holds the track. */
KfBox kf_inspection_track_box(const KfInspection *self, guint track);
/** The mean over all pieces of the size of their tracks, in mm: how large the details are. */
double kf_inspection_typical_size(const KfInspection *self);

/** About the mean length of a piece, in mm. */
double kf_inspection_typical_piece(const KfInspection *self);

/** The piece at @place, or NULL if this profile has no such place. */
const KfPiece *kf_inspection_piece(const KfInspection *self, KfPlace place);
/** @place must be one of this profile. */
KfVec2 kf_inspection_point(const KfInspection *self, KfPlace place);
/** The place nearest to @p, if that is closer than @limit. */
KfPlace kf_inspection_pick(const KfInspection *self, KfVec2 p, double limit);
/** The start of the first piece that stands for @shape, if any does. */
KfPlace kf_inspection_find_shape(const KfInspection *self, guint shape);
/** The distance from @p to the first pass, or @limit if that is less. */
double kf_inspection_first_pass_distance(const KfInspection *self, KfVec2 p, double limit);
/** The removed loop nearest to @p, if that is closer than @limit; or NULL. */
const KfRemovedLoop *kf_inspection_pick_loop(const KfInspection *self, KfVec2 p, double limit);
/** The source point nearest to @p: its distance, shape (G_MAXUINT if none) and parameter. */
double kf_inspection_nearest_source(const KfInspection *self, KfVec2 p, guint *shape, double *t);

/* Lengths are mm along a track. */
double kf_inspection_track_length(const KfInspection *self, guint track);
double kf_inspection_length_to(const KfInspection *self, KfPlace place);
KfPlace kf_inspection_at_length(const KfInspection *self, guint track, double length);
/** 1 if the outside of the material is on the track's left, else -1. */
double kf_inspection_outside(const KfInspection *self, guint track);

/* Pieces are numbered from 0 through all tracks. */
guint kf_inspection_count(const KfInspection *self);
guint kf_inspection_number(const KfInspection *self, KfPlace place);
/** The middle of the piece with this @number. */
KfPlace kf_inspection_at_number(const KfInspection *self, guint number);
