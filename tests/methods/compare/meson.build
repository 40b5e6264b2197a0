core_tests += files('test-compare.c')
