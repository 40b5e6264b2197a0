/* The live part of a lesson: its canvas with the handles, its numbers and its plot. It holds the
 * lesson's state, and emits "changed" when that has changed. */
#pragma once

#include "app/learn/kf-lesson.h"
#include "app/shell/kf-window.h"

#define KF_TYPE_LESSON_STAGE (kf_lesson_stage_get_type())
G_DECLARE_FINAL_TYPE(KfLessonStage, kf_lesson_stage, KF, LESSON_STAGE, GtkBox)

const KfLessonState *kf_lesson_stage_get_state(KfLessonStage *self);
/** Also resets the zoom. */
void kf_lesson_stage_show(KfLessonStage *self, const KfLesson *lesson, KfLessonState state);
void kf_lesson_stage_turn(KfLessonStage *self, guint knob, double position);
/** Scales text and strokes, for a projector. */
void kf_lesson_stage_set_scale(KfLessonStage *self, double scale);
/** Asks for a file, and saves there the "picture", the "plot" or else the whole slide. */
void kf_lesson_stage_save(KfLessonStage *self, KfWindow *window, const char *what);
