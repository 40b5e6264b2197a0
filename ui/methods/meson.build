app_sources += gnome.compile_resources('kf-methods-resources', 'methods.gresource.xml',
  c_name: 'kf_methods')
