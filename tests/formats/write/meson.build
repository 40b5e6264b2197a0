support_sources += files('kf-exact-profile.c')
core_tests += files(
  'test-cut-plan.c',
  'test-file-text.c',
  'test-gcode-read.c',
  'test-gcode-write.c',
)
