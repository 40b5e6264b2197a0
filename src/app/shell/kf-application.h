/* The application: its windows, and the preferences and actions that they share. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_APPLICATION (kf_application_get_type())
G_DECLARE_FINAL_TYPE(KfApplication, kf_application, KF, APPLICATION, AdwApplication)

KfApplication *kf_application_new(void);
