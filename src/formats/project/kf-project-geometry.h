/* Reads the geometry in a project. Each gives NULL after a fault, which @json then holds. */
#pragma once

#include "formats/project/kf-json-reader.h"
#include "geometry/kf-points.h"

KfContour *kf_project_read_contour(const KfJson *json);
KfPoints *kf_project_read_points(const KfJson *json);
KfPath *kf_project_read_path(const KfJson *json);
/** FALSE if the member @name is missing. */
gboolean kf_project_read_place(const KfJson *json, const char *name, KfVec2 *place);
