support_sources += files('kf-sample-profile.c')
core_tests += files(
  'test-cut-plan.c',
  'test-file-text.c',
  'test-gcode-read.c',
  'test-gcode-write.c',
)
