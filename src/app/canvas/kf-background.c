#include "app/canvas/kf-background.h"

#include <sys/resource.h>

#define NICER_BY 7 /* about a fifth of a normal thread's share of a busy core */

typedef struct {
    GTask *task;
    GTaskThreadFunc func;
} Job;

static gpointer run(gpointer data) {
    g_autofree Job *job = data;
    g_autoptr(GTask) task = job->task;
#ifdef __linux__ /* Elsewhere this would slow the whole process. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICER_BY);
#endif
    job->func(task, g_task_get_source_object(task), g_task_get_task_data(task),
              g_task_get_cancellable(task));
    return NULL;
}

/* A thread cannot take its priority back, so this is not one of GLib's pool. */
void kf_background_run(GTask *task, GTaskThreadFunc func) {
    Job *job = g_new(Job, 1);
    *job = (Job){g_object_ref(task), func};
    g_thread_unref(g_thread_new("kerf-background", run, job));
}
