/* What a lesson is: its steps, what can be dragged, and one function that fills a board from them.
 * Lessons use the core and no widgets. Mark their texts with N_(); the frame translates them. */
#pragma once

#include "app/learn/kf-board.h"

#define KF_LESSON_STEPS 6
#define KF_LESSON_HANDLES 8
#define KF_LESSON_KNOBS 4

/* Sets of steps, which count from 0. An empty set stands for all of them. */
#define KF_STEP(step) (1U << (step))
#define KF_FROM_STEP(step) (~0U << (step))

typedef struct {
    const char *title, *text;
    const char *formula; /* Pango markup; the same in every language */
    KfBox stage;         /* what the canvas shows, if not the lesson's own */
} KfLessonStep;

/** A point to drag. */
typedef struct {
    const char *label; /* "" for none; the same in every language */
    KfVec2 initial;
    guint steps;
} KfLessonHandle;

typedef enum { KF_KNOB_LINEAR, KF_KNOB_WHOLE, KF_KNOB_LOGARITHMIC } KfKnobScale;

/** A slider. */
typedef struct {
    const char *label; /* with the unit */
    double min, max, initial;
    KfKnobScale scale;
    guint steps;
} KfLessonKnob;

/** All that the user has changed. Plain values. */
typedef struct {
    guint step;
    KfVec2 at[KF_LESSON_HANDLES];
    double value[KF_LESSON_KNOBS];
} KfLessonState;

/** Each array ends at its first entry without a title or label. */
typedef struct {
    const char *name; /* in the action win.lesson */
    const char *title;
    KfBox stage; /* mm */
    KfLessonStep steps[KF_LESSON_STEPS + 1];
    KfLessonHandle handles[KF_LESSON_HANDLES + 1];
    KfLessonKnob knobs[KF_LESSON_KNOBS + 1];
    /** Ties handles and knobs to each other after a change. May be NULL. */
    void (*settle)(KfLessonState *state, const KfLessonState *before);
    /** Runs at every change, so it must be quick. Fails where the handles leave nothing to show. */
    gboolean (*run)(const KfLessonState *state, KfBoard *board, GError **error);
} KfLesson;

/** Ends with NULL. */
extern const KfLesson *const kf_lessons[];

guint kf_lesson_count_steps(const KfLesson *self);
static inline gboolean kf_lesson_in_step(guint steps, const KfLessonState *state) {
    return steps == 0 || (steps & KF_STEP(state->step)) != 0;
}
KfBox kf_lesson_box(const KfLesson *self, const KfLessonState *state);

KfLessonState kf_lesson_start(const KfLesson *self);
/** Drags a handle, as far as the stage's surroundings and the lesson allow. */
void kf_lesson_move(const KfLesson *self, KfLessonState *state, guint handle, KfVec2 to);
/** Sets a knob to a @position on its slider. */
void kf_lesson_turn(const KfLesson *self, KfLessonState *state, guint knob, double position);
/** Where @value lies on the knob's slider. */
double kf_knob_position(const KfLessonKnob *self, double value);
/** The handle nearest to @p within @reach, or -1. */
int kf_lesson_pick(const KfLesson *self, const KfLessonState *state, KfVec2 p, double reach);

/** Runs the lesson, and adds its handles. @scale enlarges text and strokes. */
KfBoard *kf_lesson_run(const KfLesson *self, const KfLessonState *state, const KfTheme *theme,
                       double scale);
