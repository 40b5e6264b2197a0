app_sources += gnome.compile_resources('kf-learn-resources', 'learn.gresource.xml',
  c_name: 'kf_learn')
