foreach folder : ['profile', 'project', 'edit', 'inspect', 'surface', 'language']
  subdir(folder)
endforeach

core_sources += files(
  'kf-drawing.c',
  'kf-import-options.c',
  'kf-note.c',
  'kf-option.c',
  'kf-settings.c',
  'kf-units.c',
)
