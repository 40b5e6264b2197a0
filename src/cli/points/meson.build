cli_sources += files('kf-cli-fair.c', 'kf-cli-surface.c')
