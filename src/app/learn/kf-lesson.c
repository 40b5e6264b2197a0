#include "app/learn/kf-lesson.h"

#define STRAY_SHARE 0.25 /* of the stage's width, that a handle may go beyond it */
#define HANDLE_SIZE 13   /* px */

guint kf_lesson_count_steps(const KfLesson *self) {
    guint n = 0;
    while (self->steps[n].title != NULL)
        n++;
    return n;
}

KfBox kf_lesson_box(const KfLesson *self, const KfLessonState *state) {
    KfBox own = self->steps[state->step].stage;
    return kf_box_size(own).x > 0 ? own : self->stage;
}

static void settle(const KfLesson *self, KfLessonState *state, KfLessonState before) {
    if (self->settle != NULL)
        self->settle(state, &before);
}

KfLessonState kf_lesson_start(const KfLesson *self) {
    KfLessonState state = {0};
    for (guint i = 0; self->handles[i].label != NULL; i++)
        state.at[i] = self->handles[i].initial;
    for (guint i = 0; self->knobs[i].label != NULL; i++)
        state.value[i] = self->knobs[i].initial;
    settle(self, &state, state);
    return state;
}

void kf_lesson_move(const KfLesson *self, KfLessonState *state, guint handle, KfVec2 to) {
    KfLessonState before = *state;
    KfBox stage = kf_lesson_box(self, state);
    KfBox room = kf_box_grow(stage, STRAY_SHARE * kf_box_size(stage).x);
    state->at[handle] =
        kf_vec2(CLAMP(to.x, room.min.x, room.max.x), CLAMP(to.y, room.min.y, room.max.y));
    settle(self, state, before);
}

void kf_lesson_turn(const KfLesson *self, KfLessonState *state, guint knob, double position) {
    KfLessonState before = *state;
    const KfLessonKnob *range = &self->knobs[knob];
    double value = range->scale == KF_KNOB_LOGARITHMIC ? pow(10, position)
                   : range->scale == KF_KNOB_WHOLE     ? round(position)
                                                       : position;
    state->value[knob] = CLAMP(value, range->min, range->max);
    settle(self, state, before);
}

double kf_knob_position(const KfLessonKnob *self, double value) {
    return self->scale == KF_KNOB_LOGARITHMIC ? log10(value) : value;
}

int kf_lesson_pick(const KfLesson *self, const KfLessonState *state, KfVec2 p, double reach) {
    int nearest = -1;
    for (int i = 0; self->handles[i].label != NULL; i++) {
        double distance = kf_vec2_distance(state->at[i], p);
        if (kf_lesson_in_step(self->handles[i].steps, state) && distance <= reach) {
            nearest = i;
            reach = distance;
        }
    }
    return nearest;
}

KfBoard *kf_lesson_run(const KfLesson *self, const KfLessonState *state, const KfTheme *theme,
                       double scale) {
    KfBoard *board = kf_board_new(theme, scale);
    g_autoptr(GError) error = NULL;
    if (!self->run(state, board, &error))
        kf_board_label(board, kf_box_centre(kf_lesson_box(self, state)), theme->bad, "%s",
                       error->message);
    for (guint i = 0; self->handles[i].label != NULL; i++) {
        if (!kf_lesson_in_step(self->handles[i].steps, state))
            continue;
        kf_board_mark(board, state->at[i], KF_MARK_DOT, HANDLE_SIZE, theme->text);
        kf_board_mark(board, state->at[i], KF_MARK_DOT, HANDLE_SIZE - 4, theme->background);
        if (self->handles[i].label[0] != '\0')
            kf_board_label(board, state->at[i], theme->text, "%s", self->handles[i].label);
    }
    return board;
}
