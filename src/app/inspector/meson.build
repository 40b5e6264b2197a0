app_sources += files(
  'kf-inspector-pointer.c',
  'kf-inspector-toggles.c',
  'kf-inspector-view.c',
  'kf-inspector.c',
  'kf-piece-table.c',
  'kf-plot-pane.c',
  'kf-row-list.c',
  'kf-table-row.c',
)
