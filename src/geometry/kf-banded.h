/* A symmetric, positive definite, banded system of equations. */
#pragma once

#include <glib.h>

typedef struct {
    int n, reach;   /* entries further than reach from the diagonal are 0 */
    double *lower;  /* row by row, each ending with its diagonal */
    double *values; /* the right-hand side, and after solving the solution */
} KfBanded;

void kf_banded_init(KfBanded *self, int n, int reach);
void kf_banded_clear(KfBanded *self);
void kf_banded_zero(KfBanded *self);

/** The entry at @row and @column <= @row. */
static inline double *kf_banded_at(const KfBanded *self, int row, int column) {
    return &self->lower[(row + 1) * self->reach + column];
}

/** Uses up the matrix. FALSE if it is not positive definite. */
gboolean kf_banded_solve(KfBanded *self);
