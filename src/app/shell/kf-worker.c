#include "app/shell/kf-worker.h"

#include "app/canvas/kf-background.h"

/* ms; a job this quick still gives a drag four pictures a second, so it is left to finish. */
#define GRACE 250
/* On a drawing of fewer spans most jobs are quick, so one slow job says nothing of the next. */
#define MANY_SPANS 10000
/* Cancelled jobs that may still be winding down while the next one starts. */
#define MOST_STOPPING 1
#define PROGRESS_STEPS 1000

typedef struct {
    KfWorker *worker; /* NULL once that is gone */
    KfDrawing *drawing;
    KfSettings settings;
    KfProfileCache *cache;
    GCancellable *cancel;
    gint64 started;
    int progress; /* atomic */
} Job;

struct KfWorker {
    KfWorkerFunc done;
    gpointer data;
    KfProfileCache *cache;
    Job *running, *waiting;
    GPtrArray *stopping; /* Job */
    gboolean slow;       /* the last job took longer than the grace */
    guint grace_timer;
};

static void job_free(gpointer data) {
    Job *job = data;
    kf_drawing_unref(job->drawing);
    kf_profile_cache_unref(job->cache);
    g_object_unref(job->cancel);
    g_free(job);
}

static gint64 job_age(const Job *job) {
    return (g_get_monotonic_time() - job->started) / G_TIME_SPAN_MILLISECOND;
}

static gboolean is_large(const KfDrawing *drawing) {
    guint spans = 0;
    for (guint i = 0; i < drawing->shapes->len && spans < MANY_SPANS; i++)
        spans += kf_drawing_shape(drawing, i)->contour->n_spans;
    return spans >= MANY_SPANS;
}

static void on_progress(double fraction, gpointer data) {
    Job *job = data;
    g_atomic_int_set(&job->progress, (int)(fraction * PROGRESS_STEPS));
}

static void compute_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancel) {
    Job *job = data;
    GError *error = NULL;
    KfProfileJob context = {cancel, job->cache, on_progress, job};
    KfProfile *profile = kf_profile_compute(job->drawing, &job->settings, &context, &error);
    if (error != NULL)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, profile, (GDestroyNotify)kf_profile_unref);
}

static void on_computed(GObject *source, GAsyncResult *result, gpointer data);

static void start_waiting(KfWorker *self) {
    if (self->waiting == NULL || self->running != NULL || self->stopping->len > MOST_STOPPING)
        return;
    Job *job = self->running = g_steal_pointer(&self->waiting);
    job->started = g_get_monotonic_time();
    g_autoptr(GTask) task = g_task_new(NULL, job->cancel, on_computed, job);
    g_task_set_task_data(task, job, job_free);
    if (is_large(job->drawing))
        kf_background_run(task, compute_thread);
    else
        g_task_run_in_thread(task, compute_thread);
}

static void on_computed(GObject *source, GAsyncResult *result, gpointer data) {
    Job *job = data;
    KfWorker *self = job->worker;
    g_autoptr(GError) error = NULL;
    g_autoptr(KfProfile) profile = g_task_propagate_pointer(G_TASK(result), &error);
    if (self == NULL)
        return;
    if (g_ptr_array_remove(self->stopping, job)) {
        start_waiting(self);
        return;
    }
    gboolean newest = self->waiting == NULL;
    self->running = NULL;
    self->slow = job_age(job) > GRACE;
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    start_waiting(self);
    if (profile != NULL || newest)
        self->done(profile, error, self->data);
}

static void stop_running(KfWorker *self) {
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    if (self->running == NULL)
        return;
    g_cancellable_cancel(self->running->cancel);
    g_ptr_array_add(self->stopping, g_steal_pointer(&self->running));
}

static void on_grace_over(gpointer data) {
    KfWorker *self = data;
    self->grace_timer = 0;
    self->slow = TRUE;
    stop_running(self);
    start_waiting(self);
}

KfWorker *kf_worker_new(KfWorkerFunc done, gpointer data) {
    KfWorker *self = g_new(KfWorker, 1);
    *self = (KfWorker){done, data, kf_profile_cache_new(), .stopping = g_ptr_array_new()};
    return self;
}

void kf_worker_free(KfWorker *self) {
    kf_worker_cancel(self);
    for (guint i = 0; i < self->stopping->len; i++)
        ((Job *)self->stopping->pdata[i])->worker = NULL;
    g_ptr_array_unref(self->stopping);
    kf_profile_cache_unref(self->cache);
    g_free(self);
}

void kf_worker_request(KfWorker *self, KfDrawing *drawing, const KfSettings *settings) {
    g_clear_pointer(&self->waiting, job_free);
    self->waiting = g_new(Job, 1);
    *self->waiting = (Job){self, kf_drawing_ref(drawing), *settings,
                           kf_profile_cache_ref(self->cache), .cancel = g_cancellable_new()};
    if (self->running != NULL && self->grace_timer == 0) {
        gint64 left = self->slow && is_large(drawing) ? 0 : GRACE - job_age(self->running);
        if (left > 0)
            self->grace_timer = g_timeout_add_once((guint)left, on_grace_over, self);
        else
            stop_running(self);
    }
    start_waiting(self);
}

void kf_worker_cancel(KfWorker *self) {
    g_clear_pointer(&self->waiting, job_free);
    stop_running(self);
}

gboolean kf_worker_is_busy(const KfWorker *self) {
    return self->running != NULL || self->waiting != NULL;
}

double kf_worker_get_progress(const KfWorker *self) {
    return self->running != NULL
               ? g_atomic_int_get(&self->running->progress) / (double)PROGRESS_STEPS
               : 0;
}
