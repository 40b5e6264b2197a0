/* Measured points of known shapes, for tests. */
#pragma once

#include "geometry/kf-points.h"

/** A normal deviate. */
double kf_sample_noise(GRand *rand);
/** @n points at even angles from @start through @sweep on a circle about the z axis. A whole turn,
 * either way, is closed. */
KfPoints *kf_sample_arc(double radius, double z, double start, double sweep, guint n);
/** An empty array that owns its KfPoints. */
GPtrArray *kf_sample_sections_new(void);
/** Takes @section, and names it by its number. */
void kf_sample_sections_add(GPtrArray *sections, KfPoints *section);
