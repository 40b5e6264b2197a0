# The system's Python has the bindings to AT-SPI. Every test_*.py here is found by its name.
test('gui', find_program('/usr/bin/python3', 'python3'),
  args: ['-m', 'unittest', 'discover', '--start-directory', meson.current_source_dir()],
  env: test_env, depends: [kerf, kerf_cli, schemas, catalogues], suite: 'gui', timeout: 3600)

subdir('frames')
