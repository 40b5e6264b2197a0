core_sources += files(
  'dxf/kf-dxf-curves.c',
  'dxf/kf-dxf-entity.c',
  'dxf/kf-dxf-index.c',
  'dxf/kf-dxf-read.c',
  'dxf/kf-dxf-tags.c',
  'heal/kf-join.c',
  'kf-pen.c',
  'kf-text.c',
)
