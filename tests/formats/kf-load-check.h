/* Loads a file given as text, and compares the drawing with figures worked out on paper. */
#pragma once

#include "formats/kf-formats.h"

typedef struct {
    const char *name;
    const char *text;
    guint closed, open;  /* contours */
    KfBox box;           /* not compared if it is all zeros */
    double length;       /* of all contours; not compared if 0 */
    const char *warning; /* a pattern for the warnings; NULL: there are none */
    const char *refusal; /* a pattern for the error, in place of all the above */
} KfLoadCase;

/** NULL @options: the defaults. */
KfDrawing *kf_test_load(GBytes *bytes, const char *name, const KfImportOptions *options,
                        GError **error);
/** @text must load. */
KfDrawing *kf_test_load_text(const char *text, const char *name, const KfImportOptions *options);
/** Loads @text, in place of the case's own, as a file called @name. */
void kf_test_check_load(const KfLoadCase *expected, const char *text, const char *name);
/** A DXF file in mm. Each of @sections, which may be NULL, and @entities holds group codes and
 * values with spaces between them. */
char *kf_test_dxf(const char *sections, const char *entities);
/** Adds a test under @path for each of @cases. */
void kf_test_add_load_cases(const char *path, const KfLoadCase *cases, gsize n, GTestDataFunc test);
