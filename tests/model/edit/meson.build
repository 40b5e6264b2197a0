support_sources += files('kf-edit-checks.c')
core_tests += files('test-edit.c', 'test-handles.c', 'test-sketch.c')
