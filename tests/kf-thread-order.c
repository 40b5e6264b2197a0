/* GLib counts references in code that the thread sanitizer cannot see, so each last release would
 * look like a race with the other owners. The linker sends releases here, which tell it of the
 * order that the atomic count gives. Nothing is suppressed. */
#include <glib.h>

void sanitizer_acquire(void *address) __asm__("__tsan_acquire");
void sanitizer_release(void *address) __asm__("__tsan_release");
void glib_release(gpointer box,
                  GDestroyNotify clear) __asm__("__real_g_atomic_rc_box_release_full");
void release_full(gpointer box,
                  GDestroyNotify clear) __asm__("__wrap_g_atomic_rc_box_release_full");
void release(gpointer box) __asm__("__wrap_g_atomic_rc_box_release");

static _Thread_local GDestroyNotify pending_clear;

static void acquire_and_clear(gpointer box) {
    sanitizer_acquire(box);
    if (pending_clear != NULL)
        pending_clear(box);
}

void release_full(gpointer box, GDestroyNotify clear) {
    sanitizer_release(box);
    pending_clear = clear;
    glib_release(box, acquire_and_clear);
}

void release(gpointer box) { release_full(box, NULL); }
