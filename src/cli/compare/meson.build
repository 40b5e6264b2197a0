cli_sources += files('kf-cli-compare.c')
