fuzz_targets = static_library('kerf-fuzz-targets', 'kf-fuzz.c', 'kf-fuzz-main.c',
  dependencies: core)

test('test-fuzz-replay',
  executable('test-fuzz-replay', 'test-fuzz-replay.c', link_with: fuzz_targets, dependencies: core),
  env: test_env, suite: 'core', timeout: 600)

# tests/fuzz/run sets up a build like this.
if get_option('c_args').contains('-fsanitize=fuzzer-no-link')
  executable('kerf-fuzz', link_whole: fuzz_targets, dependencies: core,
    link_args: '-fsanitize=fuzzer')
endif
