/* With m = 1 - w², the span is x = c + us m + b m², y = w (s + e m), where e = s/2 - uc and
 * A = b². Matching the error function's coefficients gives two conditions on u and b:
 *
 *     (2 + p) b² + 2us b = e²          u² + usc - 3s²/4 + 2cb = (1 + p + q) b²
 *
 * Both cancel badly on flat arcs, so they are solved for d = u - s/2 in terms of k = 1 - c. */
#include "methods/forms/kf-quartic.h"

#include "geometry/kf-tolerance.h"

#include <glib/gi18n.h>

/* The error falls with the eighth power of the count: this many are exact to rounding. */
#define MOST_SPANS 256

static const struct {
    const char *label;
    double p, q;
} schemes[KF_QUARTIC_SCHEMES] = {
    [KF_QUARTIC_G3] = {N_("G3 at the ends"), -2, 1},
    [KF_QUARTIC_G2] = {N_("G2, touching the middle"), -1, 0},
    [KF_QUARTIC_BEST_G2] = {N_("Best G2"), -1.0766602099042, 0.0766602099042},
    [KF_QUARTIC_FOURFOLD] = {N_("Fourfold in the middle"), 0, 0},
    [KF_QUARTIC_ALTERNATING] = {N_("Alternating"), -0.36259578178050515, 0},
    [KF_QUARTIC_FULLY_ALTERNATING] = {N_("Fully alternating"), -0.4414259576188, 0.0189339530764},
};

const char *kf_quartic_scheme_label(KfQuarticScheme scheme) { return _(schemes[scheme].label); }

typedef struct {
    double p, q;
    double c, s, k;
} Conditions;

/* The b that meets the first condition. */
static double height_for(const Conditions *f, double d) {
    double e = f->s * f->k / 2 - d * f->c;
    double us = (f->s / 2 + d) * f->s;
    return e == 0 ? 0 : e * e / (us + sqrt(us * us + (2 + f->p) * e * e));
}

/* With q = 0 the span touches the arc's middle, so b = k²/2 - sd and d solves a quadratic. */
static double solve_touching(const Conditions *f) {
    double square = f->c * f->c - f->p * f->s * f->s;
    double linear = f->s * f->k * ((2 + f->p) * f->k + f->c);
    double rest = f->k * f->k * ((2 + f->p) * f->k * f->k + f->s * f->s) / 4;
    return rest == 0 ? 0 : 2 * rest / (linear + sqrt(linear * linear + 4 * square * rest));
}

/* The second condition changes sign once between these ends. */
static double solve_by_halving(const Conditions *f) {
    double low = 0, high = f->s * f->k / 2;
    for (int step = 0; step < DBL_MANT_DIG + 2; step++) {
        double d = (low + high) / 2;
        double b = height_for(f, d);
        double miss = d * (d + f->s * (1 + f->c)) - f->s * f->s * f->k / 2 +
                      b * (2 * f->c - (1 + f->p + f->q) * b);
        *(miss < 0 ? &low : &high) = d;
    }
    return low;
}

KfQuartic kf_quartic_new(KfQuarticScheme scheme, double sweep) {
    double half = sweep / 2;
    Conditions f = {schemes[scheme].p, schemes[scheme].q, cos(half), sin(half),
                    2 * sin(half / 2) * sin(half / 2)};
    double d = f.q == 0 ? solve_touching(&f) : solve_by_halving(&f);
    double u = f.s / 2 + d;
    double b = height_for(&f, d);
    return (KfQuartic){f.p, f.q, half, u, (8 * b + 4 * u * f.s) / 3, b * b};
}

double kf_quartic_deviation(const KfQuartic *self, double t) {
    double w2 = (2 * t - 1) * (2 * t - 1);
    double f = self->amplitude * (1 - w2) * (1 - w2) * (w2 * (w2 + self->p) + self->q);
    return f / (1 + sqrt(1 + f));
}

double kf_quartic_error(const KfQuartic *self, double *t) {
    /* The extremes lie at w = 0 and where 4w⁴ - (2 - 3p) w² + 2q - p = 0. */
    double sum = 2 - 3 * self->p;
    double root = sqrt(fmax(sum * sum - 16 * (2 * self->q - self->p), 0));
    double squares[] = {0, (sum - root) / 8, (sum + root) / 8};
    double largest = -1;
    for (gsize i = 0; i < G_N_ELEMENTS(squares); i++) {
        double at = (1 + sqrt(CLAMP(squares[i], 0, 1))) / 2;
        double error = fabs(kf_quartic_deviation(self, at));
        if (error > largest && t != NULL)
            *t = at;
        largest = MAX(largest, error);
    }
    return largest;
}

void kf_quartic_place(const KfQuartic *self, KfArc arc, KfVec2 points[5]) {
    KfVec2 chord = kf_vec2_sub(arc.b, arc.a);
    double radius_in_chords = 0.5 / sin(self->half);
    double leg = self->u * radius_in_chords * kf_vec2_length(chord);
    points[0] = arc.a;
    points[1] = kf_vec2_mad(arc.a, kf_arc_tangent(arc, 0), leg);
    points[2] = kf_vec2_mad(kf_vec2_lerp(arc.a, arc.b, 0.5), kf_vec2_left(chord),
                            -copysign(self->rise * radius_in_chords, arc.bulge));
    points[3] = kf_vec2_mad(arc.b, kf_arc_tangent(arc, 1), -leg);
    points[4] = arc.b;
}

guint kf_quartic_spans(KfQuarticScheme scheme, double radius, double sweep, double tolerance) {
    for (guint n = fabs(sweep) > G_PI + KF_ANGLE_EPS ? 2 : 1; n <= MOST_SPANS; n++) {
        KfQuartic span = kf_quartic_new(scheme, fabs(sweep) / n);
        if (radius * kf_quartic_error(&span, NULL) <= tolerance)
            return n;
    }
    return 0;
}
