core_tests += files('test-profile.c')
