support_sources += files('kf-offset-check.c')
core_tests += files('test-offset-random.c')
