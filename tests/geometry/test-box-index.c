#include "geometry/kf-box-index.h"

static gboolean add_item(guint item, gpointer sum) {
    *(guint *)sum += item * item + 1;
    return TRUE;
}

static double to_centre(guint item, KfVec2 p, gpointer boxes) {
    return kf_vec2_distance(p, kf_box_centre(((KfBox *)boxes)[item]));
}

static KfBox random_box(GRand *rand) {
    KfVec2 p = {g_rand_double_range(rand, 0, 100), g_rand_double_range(rand, 0, 100)};
    return kf_box_grow((KfBox){p, p}, g_rand_double_range(rand, 0, 9));
}

static void test_against_brute_force(void) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (guint n = 0; n < 600; n += 1 + n / 8) {
        g_autofree KfBox *boxes = g_new0(KfBox, n + 1);
        for (guint i = 0; i < n; i++)
            boxes[i] = i % 7 == 6 ? kf_box_empty() : random_box(rand);
        g_autoptr(KfBoxIndex) index = kf_box_index_new(boxes, n);
        KfBox query = random_box(rand);
        guint expected = 0, found = 0;
        double least = INFINITY;
        for (guint i = 0; i < n; i++) {
            if (kf_box_overlaps(boxes[i], query))
                add_item(i, &expected);
            if (!kf_box_is_empty(boxes[i]))
                least = MIN(least, to_centre(i, query.min, boxes));
        }
        kf_box_index_query(index, query, add_item, &found);
        g_assert_cmpuint(found, ==, expected);
        g_assert_cmpfloat(kf_box_index_nearest(index, query.min, INFINITY, to_centre, boxes, NULL),
                          ==, least);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/box-index/brute-force", test_against_brute_force);
    return g_test_run();
}
