support_sources += files('kf-random.c')
