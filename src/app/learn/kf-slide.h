/* One step of a lesson as a slide: text, formula, picture, numbers and plot. */
#pragma once

#include "app/learn/kf-lesson.h"

#define KF_SLIDE_WIDTH 1280
#define KF_SLIDE_HEIGHT 720

typedef struct {
    const KfLesson *lesson;
    KfLessonState state;
    const KfTheme *theme;
} KfSlide;

/** A KfPaintFunc for the KfSlide @data. */
void kf_slide_paint(cairo_t *cr, double width, double height, gpointer data);
/** For people: the knob's @value. */
char *kf_knob_text(const KfLessonKnob *knob, double value);
/** The formula of @step, with its font. */
char *kf_formula_markup(const KfLessonStep *step);
