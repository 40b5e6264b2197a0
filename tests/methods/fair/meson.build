support_sources += files('kf-samples.c')
core_tests += files('test-fair.c', 'test-loft.c', 'test-series.c')
