#include "render/profile/kf-columns.h"

#include "render/kf-ink.h"

#include <glib/gi18n.h>

static const struct {
    const char *title;
    guint width;
} columns[KF_N_COLUMNS] = {
    {N_("Piece"), 7},        {N_("Contour"), 9},    {N_("Kind"), 13},
    {N_("Start x"), 11},     {N_("Start y"), 11},   {N_("Length (%s)"), 13},
    {N_("Radius (%s)"), 13}, {N_("Sweep (°)"), 11}, {N_("Bound (%s)"), 13},
};

char *kf_columns_titles(KfUnit units) {
    GString *row = g_string_new(NULL);
    for (KfColumn column = 0; column < KF_N_COLUMNS; column++) {
        g_string_append_c(row, '\t');
        g_string_append_printf(row, _(columns[column].title), kf_unit_symbol(units));
    }
    return g_string_free(row, FALSE);
}

guint kf_column_width(KfColumn column) { return columns[column].width; }

static const char *kind_text(const KfPiece *piece) {
    gboolean line = piece->arc.bulge == 0;
    switch (piece->role) {
    case KF_PIECE_EXACT:
        return line ? _("Exact line") : _("Exact arc");
    case KF_PIECE_BIARC_FIRST:
        return _("Biarc, first");
    case KF_PIECE_BIARC_SECOND:
        return _("Biarc, second");
    case KF_PIECE_JOIN:
        return _("Corner join");
    default:
        return line ? _("Line") : _("Arc");
    }
}

static char *cell_text(KfColumn column, const KfOverlay *overlay, KfPlace place) {
    const KfPiece *piece = kf_inspection_piece(overlay->inspection, place);
    double unit = kf_unit_mm(overlay->units);
    double tolerance = kf_inspection_get_profile(overlay->inspection)->settings.tolerance / unit;
    double step = tolerance / 10;
    KfArc arc = piece->arc;
    switch (column) {
    case KF_COLUMN_NUMBER:
        return g_strdup_printf("%u", kf_inspection_number(overlay->inspection, place) + 1);
    case KF_COLUMN_CONTOUR:
        return g_strdup_printf("%u", place.track + 1);
    case KF_COLUMN_KIND:
        return g_strdup(kind_text(piece));
    case KF_COLUMN_X:
        return kf_step_text(arc.a.x / unit, step);
    case KF_COLUMN_Y:
        return kf_step_text(arc.a.y / unit, step);
    case KF_COLUMN_LENGTH:
        return kf_step_text(kf_arc_length(arc) / unit, step);
    case KF_COLUMN_RADIUS:
        return arc.bulge != 0 ? kf_step_text(kf_arc_radius(arc) / unit, step) : g_strdup("");
    case KF_COLUMN_SWEEP:
        return arc.bulge != 0 ? kf_step_text(kf_arc_sweep(arc) * 180 / G_PI, 0.01) : g_strdup("");
    default:
        return kf_step_text(piece->error / unit, step / 100);
    }
}

char *kf_columns_text(const KfOverlay *overlay, KfPlace place) {
    GString *row = g_string_new(NULL);
    for (KfColumn column = 0; column < KF_N_COLUMNS; column++) {
        g_autofree char *cell = cell_text(column, overlay, place);
        g_string_append_c(row, '\t');
        g_string_append(row, cell);
    }
    return g_string_free(row, FALSE);
}
