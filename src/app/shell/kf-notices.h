/* A bar above the canvas that stays until it is dismissed. */
#pragma once

#include "app/shell/kf-window.h"

typedef struct {
    GtkWidget *bar; /* hidden at first */
    GtkLabel *text;
    GtkButton *button; /* hidden at first */
} KfNotice;

/** The widgets last as long as the window. */
KfNotice kf_notice_add(KfWindow *window, const char *icon);
