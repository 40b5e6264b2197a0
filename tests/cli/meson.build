# Every test_*.py in this folder is found by its name.
test('cli', find_program('python3'),
  args: ['-m', 'unittest', 'discover', '--start-directory', meson.current_source_dir()],
  env: test_env, depends: kerf_cli, suite: 'cli', timeout: 1200)
