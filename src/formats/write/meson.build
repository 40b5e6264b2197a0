core_sources += files(
  'kf-csv-write.c',
  'kf-digits.c',
  'kf-dxf-out.c',
  'kf-dxf-write.c',
  'kf-export-options.c',
  'kf-export.c',
  'kf-plain-text.c',
  'kf-svg-write.c',
)
