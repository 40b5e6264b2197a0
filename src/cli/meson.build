foreach folder : ['points', 'compare']
  subdir(folder)
endforeach

cli_sources += files('kf-main.c')
