#include "model/profile/kf-profile-cache.h"

#include <pthread.h>

/* The work on one contour or series of points. It holds that, so that its address stays taken. */
typedef struct {
    KfContour *contour;
    KfFitKey key;
    KfFit *fit;
    KfPoints *points;
    KfFairOptions fair;
    KfFairing *fairing;
    guint used; /* in which generation */
} Entry;

struct KfProfileCache {
    pthread_mutex_t lock; /* not GLib's, which the thread sanitizer cannot see */
    GHashTable *entries;
    guint generation;
};

static void entry_free(gpointer data) {
    Entry *entry = data;
    g_clear_pointer(&entry->contour, kf_contour_unref);
    g_clear_pointer(&entry->fit, kf_fit_unref);
    g_clear_pointer(&entry->points, kf_points_unref);
    g_clear_pointer(&entry->fairing, kf_fairing_unref);
    g_free(entry);
}

KfProfileCache *kf_profile_cache_new(void) {
    KfProfileCache *self = g_atomic_rc_box_new0(KfProfileCache);
    pthread_mutex_init(&self->lock, NULL);
    self->entries = g_hash_table_new_full(NULL, NULL, NULL, entry_free);
    return self;
}

KfProfileCache *kf_profile_cache_ref(KfProfileCache *self) { return g_atomic_rc_box_acquire(self); }

static void cache_clear(gpointer data) {
    KfProfileCache *self = data;
    g_hash_table_unref(self->entries);
    pthread_mutex_destroy(&self->lock);
}

void kf_profile_cache_unref(KfProfileCache *self) {
    g_atomic_rc_box_release_full(self, cache_clear);
}

/* The lock is held. */
static Entry *use_entry(KfProfileCache *self, gpointer subject) {
    Entry *entry = g_hash_table_lookup(self->entries, subject);
    if (entry != NULL)
        entry->used = self->generation;
    return entry;
}

static gboolean same_key(const KfFitKey *a, const KfFitKey *b) {
    return a->chords == b->chords && a->fit.tolerance == b->fit.tolerance &&
           a->fit.method == b->fit.method && a->fit.side == b->fit.side &&
           a->fit.weld == b->fit.weld;
}

KfFit *kf_profile_cache_find_fit(KfProfileCache *self, KfContour *contour, const KfFitKey *key) {
    if (self == NULL)
        return NULL;
    pthread_mutex_lock(&self->lock);
    const Entry *entry = use_entry(self, contour);
    KfFit *fit = entry != NULL && same_key(&entry->key, key) ? kf_fit_ref(entry->fit) : NULL;
    pthread_mutex_unlock(&self->lock);
    return fit;
}

KfFairing *kf_profile_cache_find_fairing(KfProfileCache *self, KfPoints *points,
                                         const KfFairOptions *options) {
    if (self == NULL)
        return NULL;
    pthread_mutex_lock(&self->lock);
    const Entry *entry = use_entry(self, points);
    gboolean same = entry != NULL && entry->fair.method == options->method &&
                    entry->fair.stiffness == options->stiffness;
    KfFairing *fairing = same ? kf_fairing_ref(entry->fairing) : NULL;
    pthread_mutex_unlock(&self->lock);
    return fairing;
}

static void keep(KfProfileCache *self, gpointer subject, Entry entry) {
    pthread_mutex_lock(&self->lock);
    entry.used = self->generation;
    g_hash_table_insert(self->entries, subject, g_memdup2(&entry, sizeof entry));
    pthread_mutex_unlock(&self->lock);
}

void kf_profile_cache_keep_fit(KfProfileCache *self, KfContour *contour, const KfFitKey *key,
                               KfFit *fit) {
    if (self != NULL)
        keep(self, contour,
             (Entry){.contour = kf_contour_ref(contour), .key = *key, .fit = kf_fit_ref(fit)});
}

void kf_profile_cache_keep_fairing(KfProfileCache *self, KfPoints *points,
                                   const KfFairOptions *options, KfFairing *fairing) {
    if (self != NULL)
        keep(self, points,
             (Entry){.points = kf_points_ref(points),
                     .fair = *options,
                     .fairing = kf_fairing_ref(fairing)});
}

static gboolean is_stale(gpointer subject, gpointer entry, gpointer cache) {
    return ((KfProfileCache *)cache)->generation - ((Entry *)entry)->used > 1;
}

void kf_profile_cache_sweep(KfProfileCache *self) {
    if (self == NULL)
        return;
    pthread_mutex_lock(&self->lock);
    g_hash_table_foreach_remove(self->entries, is_stale, self);
    self->generation++;
    pthread_mutex_unlock(&self->lock);
}
