#include "model/edit/kf-stroke.h"

#include "geometry/kf-tolerance.h"
#include "model/edit/kf-chain.h"

#define FIT_ROUNDS 40     /* of fitting and finding the nearest parameters again */
#define MOST_SAMPLES 2000 /* of a stroke, which bounds the time it takes */
#define FIT_SAMPLES 48    /* enough for one segment */
#define CORNER_REACH 5    /* samples on each side over which a turn is measured */
#define CORNER_ANGLE 1.1  /* rad; a hand that turns more within that reach meant a corner */
#define SMOOTHING_PASSES 6

/* Sets the two lever lengths that bring the segment at @t nearest to the points. */
static void fit_levers(const KfVec2 *points, const double *t, guint n, KfVec2 start, KfVec2 end,
                       double length, KfControl cubic[4]) {
    KfVec2 a = points[0], b = points[n - 1];
    double ss = 0, se = 0, ee = 0, sr = 0, er = 0;
    for (guint i = 0; i < n; i++) {
        double u = t[i], v = 1 - u;
        KfVec2 s = kf_vec2_scale(start, 3 * v * v * u), e = kf_vec2_scale(end, -3 * v * u * u);
        KfVec2 rest = kf_vec2_sub(points[i], kf_vec2_lerp(a, b, u * u * (3 - 2 * u)));
        ss += kf_vec2_dot(s, s);
        se += kf_vec2_dot(s, e);
        ee += kf_vec2_dot(e, e);
        sr += kf_vec2_dot(s, rest);
        er += kf_vec2_dot(e, rest);
    }
    double determinant = ss * ee - se * se;
    double first = (sr * ee - er * se) / determinant, second = (er * ss - sr * se) / determinant;
    /* A lever that points backwards or is far too long would make a cusp or a loop. */
    if (!(first > 0 && second > 0 && first < 2 * length && second < 2 * length))
        first = second = length / 3;
    cubic[0] = kf_control(a);
    cubic[1] = kf_control(kf_vec2_mad(a, start, first));
    cubic[2] = kf_control(kf_vec2_mad(b, end, -second));
    cubic[3] = kf_control(b);
}

double kf_stroke_fit_cubic(const KfVec2 *points, guint n, KfVec2 start, KfVec2 end,
                           KfControl cubic[4]) {
    g_autofree double *t = g_new0(double, n);
    for (guint i = 1; i < n; i++)
        t[i] = t[i - 1] + kf_vec2_distance(points[i - 1], points[i]);
    double length = t[n - 1], miss = 0;
    for (guint i = 1; i < n && length > 0; i++)
        t[i] /= length;
    for (int round = 0; round < FIT_ROUNDS; round++) {
        fit_levers(points, t, n, start, end, length, cubic);
        miss = 0;
        for (guint i = 1; i + 1 < n; i++) {
            KfJet jet = kf_bezier_jet((KfBezier){cubic, 3}, t[i]);
            KfVec2 off = kf_vec2_sub(points[i], jet.p);
            double speed = kf_vec2_dot(jet.d1, jet.d1);
            miss = MAX(miss, kf_vec2_length(off));
            if (speed > 0)
                t[i] = CLAMP(t[i] + kf_vec2_dot(off, jet.d1) / speed, 0, 1);
        }
    }
    return miss;
}

/* A stroke at even steps. A closed one repeats its first point at the end. */
typedef struct {
    KfVec2 *at;
    guint8 *corner;
    int last;
    gboolean closed;
    double tolerance;
} Stroke;

static int sample(const Stroke *s, int i) {
    g_assert(s->last > 0);
    return s->closed ? ((i % s->last) + s->last) % s->last : CLAMP(i, 0, s->last);
}

static double stroke_length(const KfVec2 *points, guint n, gboolean closed) {
    double length = 0;
    for (guint i = 0; i + (closed ? 0 : 1) < n; i++)
        length += kf_vec2_distance(points[i], points[(i + 1) % n]);
    return length;
}

static void resample(Stroke *s, const KfVec2 *points, guint n, double step) {
    double passed = 0;
    int next = 0;
    for (guint i = 0; i + (s->closed ? 0 : 1) < n; i++) {
        KfVec2 a = points[i], b = points[(i + 1) % n];
        double length = kf_vec2_distance(a, b);
        for (; next < s->last && next * step < passed + length; next++)
            s->at[next] = kf_vec2_lerp(a, b, (next * step - passed) / length);
        passed += length;
    }
    s->at[s->last] = points[s->closed ? 0 : n - 1];
}

static double turn_at(const Stroke *s, int i) {
    KfVec2 p = s->at[sample(s, i)];
    return fabs(kf_vec2_turn(kf_vec2_sub(p, s->at[sample(s, i - CORNER_REACH)]),
                             kf_vec2_sub(s->at[sample(s, i + CORNER_REACH)], p)));
}

static void find_corners(Stroke *s) {
    int margin = s->closed ? 0 : CORNER_REACH;
    for (int i = margin; i < s->last - margin; i++) {
        double turn = turn_at(s, i);
        gboolean sharpest = turn > CORNER_ANGLE;
        for (int j = 1; j <= CORNER_REACH && sharpest; j++)
            sharpest = turn_at(s, i - j) < turn && turn_at(s, i + j) <= turn;
        s->corner[i] = sharpest;
    }
    s->corner[0] |= !s->closed;
    s->corner[s->last] = s->corner[0];
}

static void iron(Stroke *s) {
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        g_autofree KfVec2 *old = g_memdup2(s->at, (s->last + 1) * sizeof *old);
        for (int i = 0; i <= s->last; i++) {
            KfVec2 between = kf_vec2_lerp(old[sample(s, i - 1)], old[sample(s, i + 1)], 0.5);
            s->at[i] = s->corner[i] ? old[i] : kf_vec2_lerp(old[i], between, 0.5);
        }
    }
}

/* The direction of travel at sample @i; at a corner, on its side @step. */
static KfVec2 direction(const Stroke *s, int i, int step) {
    int back = s->corner[i] && step > 0 ? 0 : CORNER_REACH / 2;
    int ahead = s->corner[i] && step < 0 ? 0 : CORNER_REACH / 2;
    return kf_vec2_unit(kf_vec2_sub(s->at[sample(s, i + ahead)], s->at[sample(s, i - back)]));
}

static gboolean fits(const Stroke *s, int first, int last, KfControl cubic[4]) {
    KfVec2 points[FIT_SAMPLES + 1];
    int steps = MIN(last - first, FIT_SAMPLES);
    for (int i = 0; i <= steps; i++)
        points[i] = s->at[first + (last - first) * i / steps];
    return kf_stroke_fit_cubic(points, steps + 1, direction(s, first, 1), direction(s, last, -1),
                               cubic) <= s->tolerance;
}

/* Appends the longest segment from @first that fits, and returns where it ends. */
static int append_longest(const Stroke *s, int first, KfChain *chain) {
    int limit = first + 1;
    while (limit < s->last && !s->corner[limit])
        limit++;
    KfControl cubic[4];
    int good = fits(s, first, limit, cubic) ? limit : first + 1;
    for (int bad = limit; bad - good > 1;) {
        int middle = (good + bad) / 2;
        *(fits(s, first, middle, cubic) ? &good : &bad) = middle;
    }
    /* Share the rest evenly, where the longest would leave a stub. */
    int even = (first + limit) / 2;
    if (good < limit && even < good && even > first && fits(s, first, even, cubic) &&
        fits(s, even, limit, cubic))
        good = even;
    fits(s, first, good, cubic);
    g_autoptr(KfNurbs) curve = kf_nurbs_new(3, cubic, 4, NULL, NULL);
    if (curve != NULL)
        kf_chain_append(chain, kf_segment_nurbs(curve));
    return good;
}

KfContour *kf_stroke_smooth(const KfVec2 *points, guint n, double tolerance, gboolean closed,
                            GError **error) {
    g_autoptr(KfChain) chain = kf_chain_new(NULL);
    double length = stroke_length(points, n, closed);
    if (length > KF_LENGTH_EPS) {
        int steps = (int)CLAMP(length / tolerance, 4 * CORNER_REACH, MOST_SAMPLES);
        g_autofree KfVec2 *at = g_new0(KfVec2, steps + 1);
        g_autofree guint8 *corner = g_new0(guint8, steps + 1);
        Stroke s = {at, corner, steps, closed, tolerance};
        resample(&s, points, n, length / steps);
        find_corners(&s);
        iron(&s);
        for (int i = 0; i < steps;)
            i = append_longest(&s, i, chain);
    }
    return kf_chain_finish(chain, closed, error);
}
