#include "render/profile/kf-columns.h"

#include "render/kf-ink.h"

#include <glib/gi18n.h>

static const struct {
    const char *title;
    guint width;
} columns[KF_N_COLUMNS] = {
    {N_("Piece"), 6},       {N_("Contour"), 4},     {N_("Kind"), 11},     {N_("Start (%s)"), 19},
    {N_("Length (%s)"), 9}, {N_("Radius (%s)"), 9}, {N_("Sweep (°)"), 7}, {N_("Bound (%s)"), 9},
};

char *kf_column_title(KfColumn column, KfUnit units) {
    return g_strdup_printf(_(columns[column].title), kf_unit_symbol(units));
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

char *kf_column_text(KfColumn column, const KfOverlay *overlay, KfPlace place) {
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
    case KF_COLUMN_START: {
        g_autofree char *x = kf_step_text(arc.a.x / unit, step);
        g_autofree char *y = kf_step_text(arc.a.y / unit, step);
        return g_strdup_printf("%s; %s", x, y);
    }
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
