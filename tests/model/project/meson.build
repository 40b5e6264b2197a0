core_tests += files('test-history.c', 'test-typed-number.c')
