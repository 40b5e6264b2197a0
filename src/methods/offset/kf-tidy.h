/* Turns a stitched loop into the paths that users get. */
#pragma once

#include "methods/offset/kf-arrangement.h"

/** Appends to @paths what is left of @loop, an array of KfEdge, without its ghosts. Lines take in
 * the joins that prolong them and pieces take in specks, which moves nothing by more than twice
 * @snap. Each path runs the way that most of its source does. */
void kf_tidy_loop(GArray *loop, double snap, GPtrArray *paths);
