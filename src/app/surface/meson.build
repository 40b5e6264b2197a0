app_sources += files(
  'kf-surface-area.c',
  'kf-surface-files.c',
  'kf-surface-gl.c',
  'kf-surface-job.c',
  'kf-surface-look.c',
  'kf-surface-page.c',
  'kf-surface-paint.c',
  'kf-surface-sections.c',
)
