#include "geometry/kf-banded.h"

#include <string.h>

void kf_banded_init(KfBanded *self, int n, int reach) {
    double *block = g_new0(double, n *(reach + 2));
    *self = (KfBanded){n, reach, block, block + n * (reach + 1)};
}

void kf_banded_clear(KfBanded *self) { g_clear_pointer(&self->lower, g_free); }

void kf_banded_zero(KfBanded *self) {
    memset(self->lower, 0, self->n * (self->reach + 2) * sizeof(double));
}

gboolean kf_banded_solve(KfBanded *self) {
    /* L D Lᵀ in place, with 1 / D on the diagonal; the forward substitution goes along. */
    double *x = self->values;
    for (int i = 0; i < self->n; i++) {
        double *row = kf_banded_at(self, i, 0);
        int first = MAX(0, i - self->reach);
        for (int j = first + 1; j < i; j++) {
            const double *other = kf_banded_at(self, j, 0);
            double sum = row[j];
            for (int k = first; k < j; k++)
                sum -= row[k] * other[k];
            row[j] = sum;
        }
        double diagonal = row[i], value = x[i];
        for (int j = first; j < i; j++) {
            double factor = row[j] * *kf_banded_at(self, j, j);
            diagonal -= factor * row[j];
            value -= factor * x[j];
            row[j] = factor;
        }
        if (!(diagonal > 0))
            return FALSE;
        row[i] = 1 / diagonal;
        x[i] = value;
    }
    for (int i = 0; i < self->n; i++)
        x[i] *= *kf_banded_at(self, i, i);
    for (int i = self->n - 1; i > 0; i--)
        for (int j = MAX(0, i - self->reach); j < i; j++)
            x[j] -= *kf_banded_at(self, i, j) * x[i];
    return TRUE;
}
