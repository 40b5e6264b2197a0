#include "model/kf-units.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MOST_DECIMALS 12

const KfChoice kf_unit_choices[] = {
    {"auto", N_("Automatic")}, {"mm", N_("Millimetres")}, {"in", N_("Inches")},
    {"cm", N_("Centimetres")}, {"m", N_("Metres")},       {"ft", N_("Feet")},
    {"mil", N_("Mils")},       {"um", N_("Micrometres")}, {0},
};

double kf_unit_mm(KfUnit unit) {
    static const double sizes[] = {1, 1, 25.4, 10, 1000, 304.8, 0.0254, 0.001};
    return sizes[unit];
}

const char *kf_unit_symbol(KfUnit unit) {
    return unit == KF_UNIT_MICRON ? "µm"
                                  : kf_unit_choices[unit == KF_UNIT_AUTO ? KF_UNIT_MM : unit].name;
}

char *kf_length_text(double mm, KfUnit unit, int digits) {
    double value = mm / kf_unit_mm(unit);
    int decimals = isnormal(value) ? digits - 1 - (int)floor(log10(fabs(value))) : 0;
    decimals = CLAMP(decimals, 0, MOST_DECIMALS);
    g_autofree char *number = g_strdup_printf("%.*f", decimals, value);
    if (decimals > 0) {
        gsize length = strlen(number);
        while (number[length - 1] == '0')
            length--;
        while (!g_ascii_isdigit(number[length - 1]))
            length--;
        number[length] = '\0';
    }
    return g_strdup_printf("%s %s", g_str_equal(number, "-0") ? "0" : number, kf_unit_symbol(unit));
}

const char *kf_number_text(double value, char buffer[KF_NUMBER_SIZE]) {
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(buffer, KF_NUMBER_SIZE, formats[i], value), NULL) ==
            value)
            break;
    return buffer;
}
