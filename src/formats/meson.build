core_sources += files('kf-file.c', 'kf-formats.c')

foreach folder : ['read', 'write', 'project', 'points', 'surface']
  subdir(folder)
endforeach
