core_tests += files('test-inspect.c')
support_sources += files('kf-sample-profiles.c')
