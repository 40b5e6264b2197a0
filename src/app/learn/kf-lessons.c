/* The lessons, in the order they are taught. */
#include "app/learn/kf-lesson.h"

extern const KfLesson kf_lesson_biarc, kf_lesson_graph, kf_lesson_hausdorff, kf_lesson_offset,
    kf_lesson_chords, kf_lesson_quartic, kf_lesson_fairing, kf_lesson_tilt;

const KfLesson *const kf_lessons[] = {
    &kf_lesson_biarc,   &kf_lesson_graph,  &kf_lesson_hausdorff,
    &kf_lesson_offset,  &kf_lesson_chords, &kf_lesson_quartic,
    &kf_lesson_fairing, &kf_lesson_tilt,   NULL,
};
