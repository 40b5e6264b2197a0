core_sources += files('kf-quartic.c', 'kf-spline-form.c')
