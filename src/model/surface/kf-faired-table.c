#include "model/surface/kf-faired-table.h"

#include "geometry/kf-error.h"
#include "methods/fair/kf-series.h"
#include "model/surface/kf-sections.h"

#include <glib/gi18n.h>

typedef struct {
    const KfFairOptions *options;
    KfAxis axis;
    gboolean drop_outliers;
    GCancellable *cancel;
} Job;

static KfFairing *fair_flat(const Job *job, const KfPoints *points, GError **error) {
    g_autoptr(KfPoints) flat = kf_section_lay_flat(points, job->axis);
    KfFairing *fairing = kf_fair(flat, job->options, job->cancel, error);
    if (fairing == NULL && points->name != NULL)
        g_prefix_error(error, _("section %s: "), points->name);
    return fairing;
}

static gboolean add_series(KfFairedTable *self, const Job *job, const KfPoints *measured,
                           GError **error) {
    g_autoptr(KfFairing) first = fair_flat(job, measured, error);
    if (first == NULL)
        return FALSE;
    g_autoptr(KfPoints) rest = job->drop_outliers && first->outliers->len > 0
                                   ? kf_points_without(measured, first->outliers)
                                   : NULL;
    g_autoptr(KfFairing) final = rest != NULL ? fair_flat(job, rest, error) : kf_fairing_ref(first);
    if (final == NULL)
        return FALSE;
    KfPoints *faired = kf_section_stand_up(final->faired, job->axis);
    g_ptr_array_add(self->series, faired);
    kf_fair_tally_add(&self->tally, final);
    for (guint i = 0; i < first->outliers->len; i++) {
        guint index = g_array_index(first->outliers, guint, i);
        KfOutlier outlier = {faired->name, index, measured->at[index]};
        g_array_append_val(self->outliers, outlier);
    }
    return TRUE;
}

KfFairedTable *kf_faired_table_new(const KfDrawing *drawing, const KfFairOptions *options,
                                   gboolean drop_outliers, GCancellable *cancel, GError **error) {
    g_autoptr(GPtrArray) measured = kf_drawing_dup_measured(drawing);
    if (measured->len == 0) {
        g_set_error_literal(error, KF_ERROR, KF_ERROR_EMPTY,
                            _("there are no measured points; fairing needs a point table"));
        return NULL;
    }
    g_autoptr(KfFairedTable) self = g_new0(KfFairedTable, 1);
    self->series = g_ptr_array_new_with_free_func((GDestroyNotify)kf_points_unref);
    self->outliers = g_array_new(FALSE, FALSE, sizeof(KfOutlier));
    Job job = {options, kf_sections_axis(drawing->sections), drop_outliers, cancel};
    for (guint i = 0; i < measured->len; i++)
        if (!add_series(self, &job, measured->pdata[i], error))
            return NULL;
    return g_steal_pointer(&self);
}

void kf_faired_table_free(KfFairedTable *self) {
    g_ptr_array_unref(self->series);
    g_array_unref(self->outliers);
    g_free(self);
}

gboolean kf_drawing_drop_points(KfDrawing *drawing, guint shape, const GArray *indices,
                                GError **error) {
    g_autoptr(KfPoints) rest = kf_points_without(kf_drawing_shape(drawing, shape)->points, indices);
    g_autoptr(KfContour) contour = kf_series_contour(rest, NULL, error);
    if (contour != NULL)
        kf_drawing_replace(drawing, shape, contour, rest);
    return contour != NULL;
}
