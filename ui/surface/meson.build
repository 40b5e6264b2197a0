app_sources += gnome.compile_resources('kf-surface-resources', 'surface.gresource.xml',
  source_dir: ['.', '../../data'], c_name: 'kf_surface')
