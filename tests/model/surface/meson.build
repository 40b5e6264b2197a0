core_tests += files('test-study.c')
