app_sources += files('kf-method-scores.c', 'kf-methods-window.c')
