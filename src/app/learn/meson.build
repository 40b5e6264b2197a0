# These need no widgets, and are tested without a display.
lesson_sources = files(
  'kf-board.c',
  'kf-lesson-kit.c',
  'kf-lesson.c',
  'kf-lessons.c',
  'kf-slide.c',
  'lessons/kf-lesson-biarc.c',
  'lessons/kf-lesson-chords.c',
  'lessons/kf-lesson-fairing.c',
  'lessons/kf-lesson-graph.c',
  'lessons/kf-lesson-hausdorff.c',
  'lessons/kf-lesson-offset.c',
  'lessons/kf-lesson-quartic.c',
  'lessons/kf-lesson-tilt.c',
)

app_sources += lesson_sources + files('kf-learn-view.c', 'kf-lesson-stage.c')
