/* What Kerf refuses to take on. All lie well above real drawings; docs/formats.md lists them. */
#pragma once

#define KF_MAX_FILE_BYTES (256L * 1024 * 1024)
#define KF_MAX_NESTING 64     /* blocks in blocks, or groups and `use` elements in each other */
#define KF_MAX_SPANS 2000000  /* in a drawing, once blocks and `use` are expanded */
#define KF_MAX_COORDINATE 1e8 /* mm: 100 km */
#define KF_MAX_DEGREE 31
#define KF_MAX_WEIGHT_RATIO 1e9 /* between the largest and the smallest weight of a curve */
#define KF_MAX_PIECES 5000000   /* in a result */
#define KF_MAX_PASSES 10000
