app_sources += files(
  'kf-contour-list.c',
  'kf-ends.c',
  'kf-import.c',
  'kf-scroll-anchor.c',
  'kf-unit-buttons.c',
)
