/* The entry point for libFuzzer. The environment variable KERF_FUZZ_TARGET picks the target. */
#include "kf-fuzz.h"

#include <signal.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static void on_trap(int number) { abort(); }

/* A fatal warning of GLib's is a trap, on which libFuzzer would not save the input. */
int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    return signal(SIGTRAP, on_trap) == SIG_ERR;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
    const char *target = g_getenv("KERF_FUZZ_TARGET");
    kf_fuzz_run(target != NULL ? target : "profile", data, size);
    return 0;
}
