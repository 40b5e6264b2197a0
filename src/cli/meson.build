foreach folder : ['points', 'compare']
  subdir(folder)
endforeach

cli_sources += files(
  'kf-cli-approve.c',
  'kf-cli-convert.c',
  'kf-cli-help.c',
  'kf-cli-info.c',
  'kf-cli-output.c',
  'kf-cli-parse.c',
  'kf-cli-profile.c',
  'kf-main.c',
)
