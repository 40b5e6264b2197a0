core_sources += files('kf-iges-write.c', 'kf-stl-write.c', 'kf-surface-write.c')
