app_sources += gnome.compile_resources('kf-shell-resources', 'shell.gresource.xml',
  source_dir: ['.', '../../data'], c_name: 'kf_shell')
