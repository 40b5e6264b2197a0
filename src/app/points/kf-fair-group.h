/* The Fairing group of the sidebar, and its layer on the canvas. */
#pragma once

#include "app/shell/kf-window.h"

#define KF_TYPE_FAIR_GROUP (kf_fair_group_get_type())
G_DECLARE_FINAL_TYPE(KfFairGroup, kf_fair_group, KF, FAIR_GROUP, AdwPreferencesGroup)

void kf_fair_group_attach(KfWindow *window);
/** The slider for the document's stiffness. */
GtkWidget *kf_stiffness_row_new(KfDocument *document);
