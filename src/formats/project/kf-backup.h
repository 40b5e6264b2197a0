/* A copy of unsaved work on disk. Its owner holds a lock on it, so that a copy without one is what
 * a crash left behind. Atomically counted; safe to use from several threads. */
#pragma once

#include "model/project/kf-project.h"

typedef struct KfBackup KfBackup;

/** Touches no file until it is first written. */
KfBackup *kf_backup_new(const char *folder);
/** Takes over the newest copy in @folder that has no owner, or returns NULL. */
KfBackup *kf_backup_find_orphan(const char *folder);
KfBackup *kf_backup_ref(KfBackup *self);
/** The last reference gives up the lock and leaves the files. */
void kf_backup_unref(KfBackup *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBackup, kf_backup_unref)

/** What a copy is of. */
typedef struct {
    char *title;
    char *path; /* of the project's own file, or NULL */
} KfBackupLabel;

void kf_backup_label_clear(KfBackupLabel *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfBackupLabel, kf_backup_label_clear)

/** Does nothing once the backup has been discarded. */
gboolean kf_backup_write(KfBackup *self, const KfProject *project, const KfBackupLabel *label,
                         GError **error);
/** Removes the files for good, whatever write is still to come. */
void kf_backup_discard(KfBackup *self);

/** The copy: an ordinary project file. */
const char *kf_backup_get_file(const KfBackup *self);
/** A label that is lost has a NULL title. */
KfBackupLabel kf_backup_read_label(const KfBackup *self);
/** When it was last written, or NULL. */
GDateTime *kf_backup_dup_time(const KfBackup *self);
