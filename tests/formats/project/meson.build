core_tests += files('test-backup.c', 'test-project-file.c')
