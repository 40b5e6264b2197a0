install_data(app_id + '.svg', install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps')
install_data(app_id + '-symbolic.svg',
  install_dir: datadir / 'icons' / 'hicolor' / 'symbolic' / 'apps')

# Built in too, for running from the build folder or a prefix that the desktop does not search.
app_sources += gnome.compile_resources('kf-app-icons', 'icons.gresource.xml', c_name: 'kf_app_icons')
