#include "model/kf-import-options.h"

#include <glib/gi18n.h>

static const KfChoice ends[] = {
    {"auto", N_("Automatic")}, {"open", N_("Left open")}, {"closed", N_("Closed")}, {0}};

const KfOption kf_import_options[] = {
    {.name = "gap",
     .type = KF_OPTION_LENGTH,
     .offset = offsetof(KfImportOptions, gap),
     .initial = 0.01,
     .max = 1000,
     .label = N_("Gap"),
     .help = N_("Loose ends this close are joined, nearest first")},
    {.name = "input-units",
     .type = KF_OPTION_CHOICE,
     .offset = offsetof(KfImportOptions, units),
     .choices = kf_unit_choices,
     .label = N_("Unit"),
     .help = N_("The unit of the input, whatever the file says")},
    {.name = "scale",
     .type = KF_OPTION_NUMBER,
     .offset = offsetof(KfImportOptions, scale),
     .initial = 1,
     .min = 1e-9,
     .max = 1e9,
     .label = N_("Scale"),
     .help = N_("A factor applied on top of the unit")},
    {.name = "dpi",
     .type = KF_OPTION_NUMBER,
     .offset = offsetof(KfImportOptions, dpi),
     .min = 1,
     .max = 100000,
     .zero = "auto",
     .label = N_("Resolution"),
     .help = N_("Pixels to the inch in an SVG; by default 96")},
    {.name = "layer",
     .type = KF_OPTION_TEXT,
     .offset = offsetof(KfImportOptions, layers),
     .label = N_("Layers"),
     .help = N_("Use only these layers, separated by commas")},
    {.name = "columns",
     .type = KF_OPTION_TEXT,
     .offset = offsetof(KfImportOptions, columns),
     .label = N_("Columns"),
     .help = N_("The columns of x, y and perhaps z in a point table, such as 2,3")},
    {.name = "ends",
     .type = KF_OPTION_CHOICE,
     .offset = offsetof(KfImportOptions, ends),
     .choices = ends,
     .label = N_("Ends"),
     .help = N_("Whether the curve through a point table is closed")},
    {0},
};

KfImportOptions kf_import_options_default(void) {
    KfImportOptions options = {0};
    kf_options_reset(kf_import_options, &options);
    return options;
}
