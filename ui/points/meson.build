app_sources += gnome.compile_resources('kf-points-resources', 'points.gresource.xml',
  c_name: 'kf_points')
