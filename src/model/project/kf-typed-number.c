#include "model/project/kf-typed-number.h"

#include <math.h>
#include <string.h>

static const char *skip_spaces(const char *text) { return text + strspn(text, " \t"); }

/* Moves past @word if the text starts with it. */
static gboolean take(const char **text, const char *word) {
    if (!g_str_has_prefix(*text, word))
        return FALSE;
    *text = skip_spaces(*text + strlen(word));
    return TRUE;
}

/* 0 if there is none. */
static int take_sign(const char **text) {
    return take(text, "-") || take(text, "−") ? -1 : take(text, "+");
}

/* NAN if there is none. */
static double take_decimal(const char **text) {
    char *end;
    double value = g_ascii_strtod(*text, &end);
    if (end == *text || !(g_ascii_isdigit(**text) || **text == '.') ||
        strspn(*text, "0123456789.eE+-") < (gsize)(end - *text))
        return NAN;
    *text = skip_spaces(end);
    return value;
}

static double take_fraction(const char **text) {
    double first = take_decimal(text);
    if (take(text, "/"))
        return first / take_decimal(text);
    if (!g_ascii_isdigit(**text))
        return first;
    double numerator = take_decimal(text);
    return take(text, "/") ? first + numerator / take_decimal(text) : NAN;
}

/* NAN if @symbol is no unit. */
static double unit_size(const char *symbol) {
    if (g_str_equal(symbol, "\"") || g_ascii_strcasecmp(symbol, "inch") == 0)
        return kf_unit_mm(KF_UNIT_INCH);
    for (KfUnit unit = KF_UNIT_MM; kf_unit_choices[unit].name != NULL; unit++)
        if (g_ascii_strcasecmp(symbol, kf_unit_choices[unit].name) == 0 ||
            g_str_equal(symbol, kf_unit_symbol(unit)))
            return kf_unit_mm(unit);
    return NAN;
}

gboolean kf_typed_number(const char *text, KfUnit units, double *value) {
    g_autofree char *plain = g_strdelimit(g_strstrip(g_strdup(text)), ",", '.');
    const char *rest = plain;
    int sign = take_sign(&rest);
    double size = take_fraction(&rest);
    size *= *rest == '\0' ? kf_unit_mm(units) : units != KF_UNIT_AUTO ? unit_size(rest) : NAN;
    if (!isfinite(size))
        return FALSE;
    *value = sign < 0 ? -size : size;
    return TRUE;
}

gboolean kf_typed_diameter(const char *text, KfUnit units, double like, double *radius) {
    const char *rest = skip_spaces(text);
    int sign = take_sign(&rest);
    if (!take(&rest, "d") && !take(&rest, "D") && !take(&rest, "⌀") && !take(&rest, "Ø") &&
        !take(&rest, "ø"))
        return FALSE;
    if (sign == 0)
        sign = take_sign(&rest);
    double diameter;
    if (!kf_typed_number(rest, units, &diameter) || diameter < 0)
        return FALSE;
    *radius = copysign(diameter / 2, sign != 0 ? sign : like);
    return TRUE;
}
