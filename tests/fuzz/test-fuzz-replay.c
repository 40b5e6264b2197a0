/* Runs each seed, and each input that once showed a fault, through the target it is filed under. */
#include "kf-fuzz.h"

static void test_input(gconstpointer path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *target = g_path_get_basename(folder);
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    kf_fuzz_run(target, (const guint8 *)data, size);
}

static void add_inputs(const char *name) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "fuzz", name, NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    if (folder == NULL) {
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            g_test_add_data_func_full(name, g_steal_pointer(&path), test_input, g_free);
        return;
    }
    for (const char *entry = NULL; (entry = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *inner = g_build_filename(name, entry, NULL);
        add_inputs(inner);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_inputs("/seeds");
    add_inputs("/findings");
    return g_test_run();
}
