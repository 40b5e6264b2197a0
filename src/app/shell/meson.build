app_sources += files('kf-main.c')
