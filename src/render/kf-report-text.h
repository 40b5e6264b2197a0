/* The words of the report. A table is an array of strings: a label, its value, the next label. */
#pragma once

#include "model/inspect/kf-inspection.h"
#include "model/project/kf-approval.h"

char *kf_report_verdict(const KfProfile *profile, KfUnit units);
GPtrArray *kf_report_settings(const KfProfile *profile, KfUnit units);
GPtrArray *kf_report_results(const KfInspection *inspection, KfUnit units);
/** @approval is NULL for a draft. */
GPtrArray *kf_report_approval(const KfApproval *approval);
char *kf_report_footer(void);
