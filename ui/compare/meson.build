app_sources += gnome.compile_resources('kf-compare-resources', 'compare.gresource.xml',
  c_name: 'kf_compare')
