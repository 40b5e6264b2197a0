/* Units of length, and numbers as text. */
#pragma once

#include "model/kf-option.h"

typedef enum {
    KF_UNIT_AUTO, /* what the file says */
    KF_UNIT_MM,
    KF_UNIT_INCH,
    KF_UNIT_CM,
    KF_UNIT_METRE,
    KF_UNIT_FOOT,
    KF_UNIT_MIL,
    KF_UNIT_MICRON,
} KfUnit;

/** auto, mm, in, cm, m, ft, mil, um. */
extern const KfChoice kf_unit_choices[];

/** Millimetres in one @unit; 1 for KF_UNIT_AUTO. */
double kf_unit_mm(KfUnit unit);
const char *kf_unit_symbol(KfUnit unit);

/** For people, in their locale: @mm in @unit to @digits significant ones, with the symbol, no
 * exponent and no trailing zeros. */
char *kf_length_text(double mm, KfUnit unit, int digits);

#define KF_NUMBER_SIZE 40
/** For files: the shortest text that reads back as @value, the same in every locale. */
const char *kf_number_text(double value, char buffer[KF_NUMBER_SIZE]);
