core_tests += files('test-quartic.c', 'test-spline-form.c')
