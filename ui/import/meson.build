app_sources += gnome.compile_resources('kf-import-resources', 'import.gresource.xml',
  c_name: 'kf_import')
