#include "model/edit/kf-typed-point.h"

#include "model/edit/kf-edit.h"
#include "model/project/kf-typed-number.h"

#include <locale.h>
#include <string.h>

/* What parts the two numbers. A bare comma does only where it is not the locale's decimal mark. */
static const char *separator_in(const char *text) {
    const char *const separators[] = {"<", ";", ", ",
                                      *localeconv()->decimal_point == ',' ? ";" : ","};
    for (gsize i = 0; i < G_N_ELEMENTS(separators); i++)
        if (strstr(text, separators[i]) != NULL)
            return separators[i];
    return " ";
}

gboolean kf_typed_point(const char *text, KfUnit units, const KfVec2 *last, KfVec2 *point) {
    g_autofree char *plain = g_strstrip(g_strdup(text));
    gboolean relative = *plain == '@';
    const char *numbers = g_strchug(plain + (relative ? 1 : 0));
    const char *separator = separator_in(numbers);
    gboolean polar = *separator == '<';
    g_auto(GStrv) parts = g_strsplit(numbers, separator, -1);
    KfVec2 p = {0, 0};
    /* "1 1/2" is one number. */
    if (g_strv_length(parts) != 2 || (*separator == ' ' && strchr(numbers, '/') != NULL) ||
        !kf_typed_number(parts[0], units, &p.x) ||
        !kf_typed_number(parts[1], polar ? KF_UNIT_AUTO : units, &p.y) ||
        (relative && last == NULL))
        return FALSE;
    p = polar ? kf_vec2_scale(kf_affine_degrees(p.y).x, p.x) : p;
    *point = kf_vec2_add(relative ? *last : kf_vec2(0, 0), p);
    return TRUE;
}
