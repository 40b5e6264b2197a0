core_sources += files(
  'kf-history.c',
  'kf-project.c',
  'kf-typed-number.c',
)
