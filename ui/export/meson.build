app_sources += gnome.compile_resources('kf-export-resources', 'export.gresource.xml',
  c_name: 'kf_export')
