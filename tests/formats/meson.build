support_sources += files('kf-load-check.c')
core_tests += files('test-load.c')

foreach folder : ['read', 'write', 'project', 'points']
  subdir(folder)
endforeach
