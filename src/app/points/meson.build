app_sources += files(
  'kf-fair-group.c',
  'kf-fair-scene.c',
  'kf-points-feature.c',
  'kf-table-dialog.c',
  'kf-table-preview.c',
)
