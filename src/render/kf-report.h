/* The one-page report. Both are a KfWriteFunc. */
#pragma once

#include "formats/kf-formats.h"

GBytes *kf_report_write_pdf(const KfExport *job, KfWritten *written, GError **error);
GBytes *kf_report_write_png(const KfExport *job, KfWritten *written, GError **error);
