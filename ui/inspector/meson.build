app_sources += gnome.compile_resources('kf-inspector-resources', 'inspector.gresource.xml',
  c_name: 'kf_inspector')
