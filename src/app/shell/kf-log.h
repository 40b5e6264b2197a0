/* What the window's libraries print. */
#pragma once

/** Keeps one harmless warning of GTK's own file chooser off the terminal. Call it once. */
void kf_log_init(void);
