core_sources += files(
  'kf-arrangement.c',
  'kf-contact.c',
  'kf-loops.c',
  'kf-offset.c',
  'kf-raw.c',
  'kf-stitch.c',
  'kf-tidy.c',
  'kf-trim.c',
  'kf-unite.c',
  'kf-walls.c',
)
