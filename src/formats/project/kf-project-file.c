#include "formats/project/kf-project-file.h"

#include <string.h>

gboolean kf_project_is_named(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && g_ascii_strcasecmp(dot + 1, KF_PROJECT_EXTENSION) == 0;
}
