#include "formats/kf-file.h"

#include "geometry/kf-error.h"
#include "geometry/kf-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define READ_STEP (1024L * 1024) /* bytes between two looks at the cancellable */

static gboolean fail(const char *path, int number, GError **error) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(number), "%s: %s", name,
                g_strerror(number));
    return FALSE;
}

static gboolean check_size(const char *path, gint64 size, GError **error) {
    if (size <= KF_MAX_FILE_BYTES)
        return TRUE;
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, KF_ERROR, KF_ERROR_LIMIT,
                _("%s: the file is larger than the limit of %ld MB"), name,
                KF_MAX_FILE_BYTES >> 20);
    return FALSE;
}

static GBytes *read_all(int fd, const char *path, GCancellable *cancel, GError **error) {
    struct stat status;
    if (fstat(fd, &status) == 0 && !check_size(path, status.st_size, error))
        return NULL;
    /* A pipe has no size, and a file may grow. */
    g_autofree char *data = NULL;
    gsize size = 0, room = 0;
    for (;;) {
        if (g_cancellable_set_error_if_cancelled(cancel, error) || !check_size(path, size, error))
            return NULL;
        if (size + READ_STEP > room) {
            room = 2 * size + READ_STEP;
            data = g_realloc(data, room);
        }
        gssize count = read(fd, data + size, READ_STEP);
        if (count == 0)
            return g_bytes_new_take(g_realloc(g_steal_pointer(&data), size + 1), size);
        if (count < 0 && errno != EINTR) {
            fail(path, errno, error);
            return NULL;
        }
        size += MAX(count, 0);
    }
}

GBytes *kf_file_read(const char *path, GCancellable *cancel, GError **error) {
    int fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    if (fd < 0) {
        fail(path, errno, error);
        return NULL;
    }
    GBytes *bytes = read_all(fd, path, cancel, error);
    close(fd);
    return bytes;
}

/* Closes @fd. Returns 0 or an errno. */
static int write_all(int fd, GBytes *bytes, gboolean durable) {
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    int fault = 0;
    for (gsize done = 0; done < size && fault == 0;) {
        gssize count = write(fd, data + done, size - done);
        if (count < 0 && errno != EINTR)
            fault = errno;
        done += MAX(count, 0);
    }
    if (fault == 0 && durable && fsync(fd) != 0 && errno != EINVAL)
        fault = errno;
    return close(fd) != 0 && fault == 0 ? errno : fault;
}

/* @old is the file that is replaced, or NULL. Returns 0 or an errno. */
static int replace(const char *path, const struct stat *old, GBytes *bytes) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".kerf-XXXXXX", NULL);
    int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    /* Not every file system has modes, so a failure here is none. */
    if (old != NULL)
        (void)fchmod(fd, old->st_mode & 0777);
    int fault = write_all(fd, bytes, old != NULL);
    if (fault == 0 && g_rename(draft, path) != 0)
        fault = errno;
    if (fault != 0)
        g_unlink(draft);
    return fault;
}

gboolean kf_file_write(const char *path, GBytes *bytes, GError **error) {
    struct stat old;
    int fault = 0;
    if (stat(path, &old) != 0) {
        fault = replace(path, NULL, bytes);
    } else if (!S_ISREG(old.st_mode)) {
        /* A pipe or a device is written to, not replaced. */
        int fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);
        fault = fd < 0 ? errno : write_all(fd, bytes, FALSE);
    } else {
        /* A link stays a link, and a read-only file stays as it is. */
        g_autofree char *target = realpath(path, NULL);
        fault =
            target == NULL || g_access(target, W_OK) != 0 ? errno : replace(target, &old, bytes);
    }
    return fault == 0 || fail(path, fault, error);
}
