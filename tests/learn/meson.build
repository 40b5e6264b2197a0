test('test-lessons', executable('test-lessons', 'test-lessons.c',
    objects: kerf.extract_objects(lesson_sources), dependencies: support),
  env: test_env, suite: 'core', timeout: 600)
