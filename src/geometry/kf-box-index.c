/* A packed R-tree: the items in the order of a Hilbert curve, and levels of boxes above them. */
#include "geometry/kf-box-index.h"

#include <string.h>

#define FANOUT 4
#define MOST_LEVELS 18 /* enough for any guint count */
#define FINE_BITS 16   /* to a side of the grid */
#define COARSE_BITS 8
#define FEW 1024    /* items, which the coarse grid tells apart well enough */
#define UNSORTED 16 /* so few items gain nothing from sorting */

struct KfBoxIndex {
    guint *items;
    KfBox *boxes;                  /* level by level, the items' own first */
    guint starts[MOST_LEVELS + 1]; /* of each level in boxes */
    guint top;                     /* the level that has FANOUT boxes or fewer */
};

static guint32 hilbert(guint32 x, guint32 y, int bits) {
    guint32 key = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
        guint32 right = (x >> bit) & 1, up = (y >> bit) & 1;
        key = key << 2 | ((3 * right) ^ up);
        /* In the lower quadrants the curve is transposed, in the right one mirrored too. */
        guint32 lower = up - 1, mirror = lower & (0 - right);
        guint32 swap = (x ^ y) & lower;
        x ^= swap ^ mirror;
        y ^= swap ^ mirror;
    }
    return key;
}

/* A radix sort on the upper halves, which leaves the result in @keys. */
static void sort_keys(guint64 *keys, guint n, int bits) {
    g_autofree guint64 *spare = g_new0(guint64, n);
    guint64 *from = keys, *to = spare;
    for (int shift = 32; shift < 32 + bits; shift += 8) {
        guint places[257] = {0};
        for (guint i = 0; i < n; i++)
            places[((from[i] >> shift) & 255) + 1]++;
        for (int i = 0; i < 256; i++)
            places[i + 1] += places[i];
        for (guint i = 0; i < n; i++)
            to[places[(from[i] >> shift) & 255]++] = from[i];
        guint64 *was = from;
        from = to;
        to = was;
    }
    if (from != keys)
        memcpy(keys, from, n * sizeof *keys);
}

static void sort_items(guint *items, guint n, const KfBox *boxes) {
    KfBox all = kf_box_empty();
    for (guint i = 0; i < n; i++)
        all = kf_box_add(all, kf_box_centre(boxes[items[i]]));
    KfVec2 size = kf_box_size(all);
    int bits = n <= FEW ? COARSE_BITS : FINE_BITS;
    double scale = ((1 << bits) - 1) / MAX(size.x, size.y);
    g_autofree guint64 *keys = g_new0(guint64, n);
    for (guint i = 0; i < n; i++) {
        KfVec2 cell = kf_vec2_scale(kf_vec2_sub(kf_box_centre(boxes[items[i]]), all.min), scale);
        guint64 key =
            isfinite(cell.x + cell.y) ? hilbert((guint32)cell.x, (guint32)cell.y, bits) : 0;
        keys[i] = key << 32 | items[i];
    }
    sort_keys(keys, n, 2 * bits);
    for (guint i = 0; i < n; i++)
        items[i] = (guint)keys[i];
}

KfBoxIndex *kf_box_index_new(const KfBox *boxes, guint n) {
    KfBoxIndex *self = g_new0(KfBoxIndex, 1);
    self->items = g_new0(guint, n + 1);
    guint count = 0;
    for (guint i = 0; i < n; i++)
        if (!kf_box_is_empty(boxes[i]))
            self->items[count++] = i;
    if (count > UNSORTED)
        sort_items(self->items, count, boxes);

    self->starts[1] = count;
    for (guint size = count; size > FANOUT; self->top++) {
        size = (size + FANOUT - 1) / FANOUT;
        self->starts[self->top + 2] = self->starts[self->top + 1] + size;
    }
    self->boxes = g_new0(KfBox, self->starts[self->top + 1] + 1);
    for (guint i = 0; i < count; i++)
        self->boxes[i] = boxes[self->items[i]];
    for (guint level = 0; level < self->top; level++) {
        const KfBox *children = self->boxes + self->starts[level];
        KfBox *parents = self->boxes + self->starts[level + 1];
        for (guint i = 0; children + i < parents; i++)
            parents[i / FANOUT] =
                i % FANOUT == 0 ? children[i] : kf_box_union(parents[i / FANOUT], children[i]);
    }
    return self;
}

void kf_box_index_free(KfBoxIndex *self) {
    g_free(self->items);
    g_free(self->boxes);
    g_free(self);
}

static guint group_end(const KfBoxIndex *self, guint level, guint first) {
    return MIN(first + FANOUT, self->starts[level + 1] - self->starts[level]);
}

typedef struct {
    KfBox box;
    KfBoxVisit visit;
    gpointer data;
} Query;

static gboolean query_group(const KfBoxIndex *self, const Query *query, guint level, guint first) {
    const KfBox *boxes = self->boxes + self->starts[level];
    for (guint i = first, end = group_end(self, level, first); i < end; i++) {
        if (!kf_box_overlaps(boxes[i], query->box))
            continue;
        if (!(level == 0 ? query->visit(self->items[i], query->data)
                         : query_group(self, query, level - 1, i * FANOUT)))
            return FALSE;
    }
    return TRUE;
}

gboolean kf_box_index_query(const KfBoxIndex *self, KfBox box, KfBoxVisit visit, gpointer data) {
    return query_group(self, &(Query){box, visit, data}, self->top, 0);
}

typedef struct {
    KfVec2 p;
    KfBoxDistance distance;
    gpointer data;
    double least;
    guint item;
} Nearest;

static void search_group(const KfBoxIndex *self, Nearest *search, guint level, guint first) {
    double gaps[FANOUT];
    guint order[FANOUT];
    guint n = 0;
    for (guint i = first, end = group_end(self, level, first); i < end; i++) {
        double gap = kf_box_distance(self->boxes[self->starts[level] + i], search->p);
        if (!(gap < search->least))
            continue;
        guint place = n++;
        for (; place > 0 && gaps[place - 1] > gap; place--) {
            gaps[place] = gaps[place - 1];
            order[place] = order[place - 1];
        }
        gaps[place] = gap;
        order[place] = i;
    }
    for (guint i = 0; i < n && gaps[i] < search->least; i++) {
        if (level > 0) {
            search_group(self, search, level - 1, order[i] * FANOUT);
            continue;
        }
        double distance = search->distance(self->items[order[i]], search->p, search->data);
        if (distance < search->least) {
            search->least = distance;
            search->item = self->items[order[i]];
        }
    }
}

double kf_box_index_nearest(const KfBoxIndex *self, KfVec2 p, double limit, KfBoxDistance distance,
                            gpointer data, guint *item) {
    Nearest search = {p, distance, data, limit, G_MAXUINT};
    search_group(self, &search, self->top, 0);
    if (item != NULL)
        *item = search.item;
    return search.least;
}
