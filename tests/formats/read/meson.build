core_tests += files('test-dxf-read.c', 'test-heal.c', 'test-svg-read.c')
