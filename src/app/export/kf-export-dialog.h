/* Asks how to export, and previews the file. Each choice goes straight to the preferences.
 *
 * Signal:
 *   "accepted"   the user wants to go on to choose a file; the dialog has closed */
#pragma once

#include "app/shell/kf-document.h"

#include <adwaita.h>

#define KF_TYPE_EXPORT_DIALOG (kf_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfExportDialog, kf_export_dialog, KF, EXPORT_DIALOG, AdwWindow)

GtkWindow *kf_export_dialog_new(GtkWindow *parent, KfDocument *document, GSettings *preferences);
