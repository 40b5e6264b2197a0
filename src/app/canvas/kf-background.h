/* Long jobs that give way to the main loop. */
#pragma once

#include <gio/gio.h>

/** As g_task_run_in_thread(), but the thread and all that it starts have a lower priority, so that
 * frames stay on time while every core is busy. */
void kf_background_run(GTask *task, GTaskThreadFunc func);
