core_sources += files('kf-error.c')
