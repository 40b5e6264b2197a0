core_sources += files(
  'kf-project-file.c',
)
