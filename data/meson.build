install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
# Compiled here too, for running from the build folder.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
