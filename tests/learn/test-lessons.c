/* Every lesson, without widgets. KERF_SLIDES names a folder that gets each step as a slide. */
#include "app/learn/kf-slide.h"
#include "geometry/kf-random.h"
#include "render/kf-picture.h"

#include <pango/pango.h>

static char *readings(const KfLesson *lesson, const KfLessonState *state) {
    g_autoptr(KfBoard) board = kf_lesson_run(lesson, state, kf_theme_get(FALSE), 1);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < board->n_readings; i++)
        g_string_append_printf(text, "%s=%s\n", board->readings[i].label, board->readings[i].value);
    g_assert_null(strstr(text->str, "nan"));
    return g_string_free(text, FALSE);
}

static void paint(const KfLesson *lesson, const KfLessonState *state, const char *folder) {
    KfSlide slide = {lesson, *state, kf_theme_get(FALSE)};
    g_autofree char *path = g_strdup_printf("%s/%s-%u.%s", folder != NULL ? folder : ".",
                                            lesson->name, state->step, folder ? "png" : "svg");
    g_autoptr(GBytes) bytes =
        kf_picture_render(path, KF_SLIDE_WIDTH, KF_SLIDE_HEIGHT, kf_slide_paint, &slide, NULL);
    g_assert_nonnull(bytes);
    if (folder != NULL)
        g_assert_true(g_file_set_contents(path, g_bytes_get_data(bytes, NULL),
                                          (gssize)g_bytes_get_size(bytes), NULL));
}

static void assert_changed(const KfLesson *lesson, const KfLessonState *state, const char *was) {
    g_autofree char *now = readings(lesson, state);
    g_assert_cmpstr(now, !=, was);
}

/* Each step has a sound formula, a plot and numbers, and every slider it offers moves them. */
static void test_steps(gconstpointer data) {
    const KfLesson *lesson = data;
    KfLessonState state = kf_lesson_start(lesson);
    for (; state.step < kf_lesson_count_steps(lesson); state.step++) {
        g_assert_true(
            pango_parse_markup(lesson->steps[state.step].formula, -1, 0, NULL, NULL, NULL, NULL));
        paint(lesson, &state, g_getenv("KERF_SLIDES"));
        g_autoptr(KfBoard) board = kf_lesson_run(lesson, &state, kf_theme_get(TRUE), 1);
        g_assert_nonnull(board->plot);
        g_assert_cmpuint(board->n_readings, >, 0);
        g_autofree char *was = readings(lesson, &state);
        for (guint i = 0; lesson->knobs[i].label != NULL; i++) {
            const KfLessonKnob *knob = &lesson->knobs[i];
            KfLessonState turned = state;
            kf_lesson_turn(
                lesson, &turned, i,
                kf_knob_position(knob, knob->initial > knob->min ? knob->min : knob->max));
            if (kf_lesson_in_step(knob->steps, &state))
                assert_changed(lesson, &turned, was);
        }
    }
}

/* Handles anywhere, also on top of each other or in a line. */
static void test_dragging(gconstpointer data) {
    const KfLesson *lesson = data;
    g_autoptr(GRand) rand = g_rand_new_with_seed(8);
    for (guint round = 0; round < kf_test_cases(3) * kf_lesson_count_steps(lesson); round++) {
        KfLessonState state = kf_lesson_start(lesson);
        state.step = round % kf_lesson_count_steps(lesson);
        guint kind = round / kf_lesson_count_steps(lesson);
        for (guint i = 0; lesson->handles[i].label != NULL; i++) {
            KfVec2 to = {g_rand_double_range(rand, -40, 160), g_rand_double_range(rand, -40, 80)};
            kf_lesson_move(lesson, &state, i, kf_vec2(kind == 0 ? 5 : to.x, kind <= 1 ? 5 : to.y));
        }
        for (guint i = 0; lesson->knobs[i].label != NULL; i++) {
            const KfLessonKnob *knob = &lesson->knobs[i];
            kf_lesson_turn(lesson, &state, i,
                           g_rand_double_range(rand, kf_knob_position(knob, knob->min),
                                               kf_knob_position(knob, knob->max)));
        }
        g_free(readings(lesson, &state));
        paint(lesson, &state, NULL);
    }
}

/* What a step's text claims about two of its numbers, as the lesson opens. */
typedef struct {
    const char *path, *lesson;
    guint step;
    const char *label, *other; /* NULL @other stands for 1 */
    double least, most;        /* of their ratio */
} Claim;

static const Claim claims[] = {
    {"/claim/one-side-is-blind", "hausdorff", 2, "From B to A=", "From A to B=", 2, 10},
    {"/claim/sampling-misses", "hausdorff", 3, "Largest sample=", "Proven bound=", 0, 0.9},
    {"/claim/two-cusps", "offset", 0, "Cusps=", NULL, 2, 2},
    {"/claim/one-loop", "offset", 3, "Loops removed=", NULL, 1, 1},
    {"/claim/chord-count", "chords", 1, "Chords=", "By the formula=", 0.95, 1.25},
    {"/claim/overcut", "chords", 3, "Their overcut=", "Their proven bound=", 1.3, 3},
    {"/claim/ten-nanometres", "quartics", 3, "Error at radius 10 mm=", NULL, 7.59, 7.6},
    {"/claim/regression", "fairing", 2, "Mean error, faired=", "Mean error, measured=", 0, 0.95},
    {"/claim/spline", "fairing", 3, "Mean error, faired=", "Mean error, measured=", 0, 0.7},
    {"/claim/a-third", "tilt", 1, "Error, tilted=", "Error, untilted=", 0.25, 0.42},
    {"/claim/fewer", "tilt", 2, "Fewest arcs=", "Arcs of plain biarcs=", 0.6, 0.85},
};

static double number_after(const char *text, const char *label) {
    if (label == NULL)
        return 1;
    const char *found = strstr(text, label);
    g_assert_nonnull(found);
    return g_ascii_strtod(found + strlen(label), NULL);
}

static void test_claim(gconstpointer data) {
    const Claim *claim = data;
    const KfLesson *const *lesson = kf_lessons;
    while (!g_str_equal((*lesson)->name, claim->lesson))
        lesson++;
    KfLessonState state = kf_lesson_start(*lesson);
    state.step = claim->step;
    g_autofree char *text = readings(*lesson, &state);
    double ratio = number_after(text, claim->label) / number_after(text, claim->other);
    g_assert_cmpfloat(ratio, >=, claim->least);
    g_assert_cmpfloat(ratio, <=, claim->most);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (const KfLesson *const *lesson = kf_lessons; *lesson != NULL; lesson++) {
        g_autofree char *steps = g_strdup_printf("/steps/%s", (*lesson)->name);
        g_autofree char *dragging = g_strdup_printf("/dragging/%s", (*lesson)->name);
        g_test_add_data_func(steps, *lesson, test_steps);
        g_test_add_data_func(dragging, *lesson, test_dragging);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(claims); i++)
        g_test_add_data_func(claims[i].path, &claims[i], test_claim);
    return g_test_run();
}
