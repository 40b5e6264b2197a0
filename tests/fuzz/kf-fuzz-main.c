/* The entry point for libFuzzer. The environment variable KERF_FUZZ_TARGET picks the target. */
#include "kf-fuzz.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
    const char *target = g_getenv("KERF_FUZZ_TARGET");
    kf_fuzz_run(target != NULL ? target : "profile", data, size);
    return 0;
}
