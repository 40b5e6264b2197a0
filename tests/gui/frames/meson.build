bench_frames = executable('bench-frames', 'bench-frames.c',
  objects: kerf.extract_all_objects(recursive: false),
  link_args: '-Wl,--wrap=main',
  dependencies: [core, app_deps])

benchmark('frames', find_program('python3'), args: [files('frames.py'), bench_frames],
  env: {'PYTHONDONTWRITEBYTECODE': '1'}, verbose: true, timeout: 900)
