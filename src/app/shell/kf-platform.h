/* What depends on where and on what the program runs. */
#pragma once

#include <gtk/gtk.h>

/** Finds the schema beside the program, in the build folder or any prefix, or else among the
 * system's. NULL if there is none. */
GSettings *kf_platform_preferences_new(void);

/** Has GTK paint with cairo where OpenGL is missing or done in software, which makes GTK's own GL
 * renderer many times slower. Call it before the first window. */
void kf_platform_choose_renderer(GdkDisplay *display);
