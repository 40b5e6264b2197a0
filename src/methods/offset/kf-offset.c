/* Sorts the paths into groups that cannot reach each other, and runs the passes of each. */
#include "methods/offset/kf-offset-private.h"

#include "geometry/kf-error.h"
#include "geometry/kf-parallel.h"
#include "geometry/kf-tolerance.h"
#include "methods/offset/kf-raw.h"
#include "methods/offset/kf-trim.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

#define THREAD_WORTHY 1000 /* pieces; fewer are done before a thread has started */

typedef struct {
    guint first, n; /* in the job's members */
    KfOffset *result;
    GError *error;
} Group;

typedef struct {
    KfPath *const *paths;
    guint n;
    const KfOffsetOptions *options;
    GCancellable *cancel;
    guint *members;
    Group *groups;
    guint n_groups;
    atomic_ullong pieces;
} Job;

static void clear_path(gpointer entry) { kf_path_unref(((KfOffsetPath *)entry)->path); }

static void clear_loop(gpointer entry) { kf_path_unref(((KfRemovedLoop *)entry)->path); }

KfOffset *kf_offset_new(void) {
    KfOffset *self = g_atomic_rc_box_new0(KfOffset);
    self->paths = g_array_new(FALSE, FALSE, sizeof(KfOffsetPath));
    g_array_set_clear_func(self->paths, clear_path);
    self->raw = g_ptr_array_new_with_free_func((GDestroyNotify)kf_path_unref);
    self->crossings = g_array_new(FALSE, FALSE, sizeof(KfVec2));
    self->loops = g_array_new(FALSE, FALSE, sizeof(KfRemovedLoop));
    g_array_set_clear_func(self->loops, clear_loop);
    self->vanished = g_array_new(FALSE, FALSE, sizeof(guint));
    return self;
}

KfOffset *kf_offset_ref(KfOffset *self) { return g_atomic_rc_box_acquire(self); }

static void clear_offset(gpointer data) {
    KfOffset *self = data;
    g_array_unref(self->paths);
    g_ptr_array_unref(self->raw);
    g_array_unref(self->crossings);
    g_array_unref(self->loops);
    g_array_unref(self->vanished);
}

void kf_offset_unref(KfOffset *self) { g_atomic_rc_box_release_full(self, clear_offset); }

void kf_offset_find_worst(KfOffset *self) {
    const KfPiece *worst = NULL;
    for (guint i = 0; i < self->paths->len; i++) {
        const KfPath *path = g_array_index(self->paths, KfOffsetPath, i).path;
        for (guint j = 0; j < path->n; j++)
            if (worst == NULL || path->pieces[j].error > worst->error)
                worst = &path->pieces[j];
    }
    if (worst != NULL)
        self->worst = kf_arc_point(worst->arc, 0.5);
}

gboolean kf_check_piece_count(guint64 n, GError **error) {
    if (n > KF_MAX_PIECES)
        g_set_error(error, KF_ERROR, KF_ERROR_LIMIT,
                    _("the result would have more than %d pieces; use a larger tolerance or fewer "
                      "passes"),
                    KF_MAX_PIECES);
    return n <= KF_MAX_PIECES;
}

static double distance_of(const KfOffsetOptions *options, guint pass) {
    double first = fabs(options->distance);
    return first + pass * (options->step != 0 ? fabs(options->step) : first);
}

static gboolean fail_on_passes(GError **error) {
    g_set_error(error, KF_ERROR, KF_ERROR_LIMIT,
                _("the offset would need more than %d passes; use a larger step"), KF_MAX_PASSES);
    return FALSE;
}

static gboolean check_options(const Job *job, GError **error) {
    const KfOffsetOptions *options = job->options;
    gboolean any_closed = FALSE;
    for (guint i = 0; i < job->n; i++)
        any_closed |= job->paths[i] != NULL && job->paths[i]->closed;
    if (options->passes > KF_MAX_PASSES)
        return fail_on_passes(error);
    if (options->passes == 0 && (options->distance > 0 || !any_closed)) {
        g_set_error_literal(error, KF_ERROR, KF_ERROR_INVALID,
                            _("passes until nothing is left need a closed contour and a negative "
                              "offset distance; otherwise give their number"));
        return FALSE;
    }
    double last = distance_of(options, MAX(options->passes, 1) - 1);
    return kf_check_coordinates(&last, 1, error);
}

/* The box outside which a path has no effect on the offset of another, if that is grown too. */
static KfBox reach_of(const KfPath *path, const KfOffsetOptions *options) {
    if (path == NULL || path->n == 0)
        return kf_box_empty();
    double reach = kf_join_reach(options->join) * distance_of(options, MAX(options->passes, 1) - 1);
    if (options->distance < 0)
        reach = path->closed ? 0 : 2 * reach;
    KfBox box = kf_box_grow(kf_path_box(path), reach);
    return kf_box_grow(box, kf_snap(box, 0));
}

typedef struct {
    guint *members;
    guint n;
    gboolean *placed;
} Flood;

static gboolean add_member(guint item, gpointer data) {
    Flood *flood = data;
    if (!flood->placed[item])
        flood->members[flood->n++] = item;
    flood->placed[item] = TRUE;
    return TRUE;
}

static int by_number(gconstpointer a, gconstpointer b, gpointer data) {
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static void find_groups(Job *job) {
    g_autofree KfBox *boxes = g_new0(KfBox, job->n + 1);
    guint present = 0;
    for (guint i = 0; i < job->n && !g_cancellable_is_cancelled(job->cancel); i++) {
        boxes[i] = reach_of(job->paths[i], job->options);
        present += !kf_box_is_empty(boxes[i]);
    }
    g_autoptr(KfBoxIndex) index = kf_box_index_new(boxes, job->n);
    g_autofree gboolean *placed = g_new0(gboolean, job->n + 1);
    Flood flood = {job->members, 0, placed};
    for (guint i = 0; i < job->n; i++) {
        if (placed[i] || kf_box_is_empty(boxes[i]))
            continue;
        guint first = flood.n;
        add_member(i, &flood);
        for (guint j = first; j < flood.n && flood.n < present; j++) {
            if (g_cancellable_is_cancelled(job->cancel))
                return;
            kf_box_index_query(index, boxes[job->members[j]], add_member, &flood);
        }
        g_qsort_with_data(job->members + first, flood.n - first, sizeof(guint), by_number, NULL);
        job->groups[job->n_groups++] = (Group){.first = first, .n = flood.n - first};
    }
}

static gboolean run_passes(Job *job, const KfWalls *walls, KfOffset *result, GError **error) {
    const KfOffsetOptions *options = job->options;
    gboolean clearing = options->passes == 0;
    for (guint number = 0; clearing || number < options->passes; number++) {
        KfPass pass = {number, distance_of(options, number), options->join, clearing && number > 0};
        guint before = result->paths->len;
        if (!kf_trim(walls, &pass, result, job->cancel, error))
            return FALSE;
        guint64 added = 0;
        for (guint i = before; i < result->paths->len; i++)
            added += g_array_index(result->paths, KfOffsetPath, i).path->n;
        if (added == 0)
            break;
        if (number == KF_MAX_PASSES)
            return fail_on_passes(error);
        if (!kf_check_piece_count(atomic_fetch_add(&job->pieces, added) + added, error))
            return FALSE;
    }
    return TRUE;
}

/* A twist in a wall that is as small as the snap can defeat the trimming; a wider snap drops it. */
static void run_group(guint index, gpointer data) {
    Job *job = data;
    Group *group = &job->groups[index];
    for (int attempt = 0; attempt < KF_SNAP_ATTEMPTS; attempt += 2) {
        g_clear_error(&group->error);
        g_clear_pointer(&group->result, kf_offset_unref);
        if (!kf_check_piece_count(atomic_load(&job->pieces), &group->error))
            return;
        g_autoptr(KfWalls) walls =
            kf_walls_new(job->paths, job->members + group->first, group->n,
                         job->options->distance > 0, attempt, job->cancel, &group->error);
        if (walls == NULL)
            return;
        group->result = kf_offset_new();
        if (run_passes(job, walls, group->result, &group->error) ||
            !g_error_matches(group->error, KF_ERROR, KF_ERROR_TOLERANCE))
            return;
    }
}

static void move_entries(GArray *from, GArray *to) {
    gsize n;
    g_autofree gpointer entries = g_array_steal(from, &n);
    g_array_append_vals(to, entries, n);
}

static int by_pass(gconstpointer a, gconstpointer b) {
    return (int)((const KfOffsetPath *)a)->pass - (int)((const KfOffsetPath *)b)->pass;
}

static void trace_sources(const Job *job, KfOffset *result) {
    g_autofree gboolean *survives = g_new0(gboolean, job->n + 1);
    for (guint i = 0; i < result->paths->len; i++) {
        const KfOffsetPath *entry = &g_array_index(result->paths, KfOffsetPath, i);
        for (guint j = 0; j < entry->path->n; j++) {
            guint source = entry->path->pieces[j].source;
            survives[source] |= entry->pass == 0;
            entry->path->has_z |= job->paths[source]->has_z;
        }
    }
    for (guint i = 0; i < job->n; i++)
        if (job->paths[i] != NULL && !survives[i])
            g_array_append_val(result->vanished, i);
}

/* Empties the groups in their order, so that the result does not depend on the threads. */
static KfOffset *gather(const Job *job, GError **error) {
    g_autoptr(KfOffset) result = kf_offset_new();
    g_autoptr(GError) failure = NULL;
    g_cancellable_set_error_if_cancelled(job->cancel, &failure);
    for (guint i = 0; i < job->n_groups; i++) {
        g_autoptr(KfOffset) part = job->groups[i].result;
        g_autoptr(GError) own = job->groups[i].error;
        if (failure == NULL)
            failure = g_steal_pointer(&own);
        if (failure != NULL)
            continue;
        move_entries(part->paths, result->paths);
        move_entries(part->crossings, result->crossings);
        move_entries(part->loops, result->loops);
        g_ptr_array_extend_and_steal(result->raw, g_ptr_array_ref(part->raw));
        result->error_bound = MAX(result->error_bound, part->error_bound);
    }
    if (failure != NULL) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    g_array_sort(result->paths, by_pass);
    trace_sources(job, result);
    kf_offset_find_worst(result);
    return g_steal_pointer(&result);
}

KfOffset *kf_offset_paths(KfPath *const *paths, guint n, const KfOffsetOptions *options,
                          GCancellable *cancel, GError **error) {
    g_return_val_if_fail(options->distance != 0, NULL);
    g_autofree guint *members = g_new0(guint, n + 1);
    g_autofree Group *groups = g_new0(Group, n + 1);
    Job job = {paths, n, options, cancel, members, groups, 0, 0};
    if (!check_options(&job, error))
        return NULL;
    find_groups(&job);
    guint64 work = 0;
    for (guint i = 0; i < n; i++)
        work += paths[i] != NULL ? paths[i]->n : 0;
    if (work >= THREAD_WORTHY || options->passes != 1)
        kf_parallel_for(job.n_groups, run_group, &job);
    else
        for (guint i = 0; i < job.n_groups; i++)
            run_group(i, &job);
    return gather(&job, error);
}
