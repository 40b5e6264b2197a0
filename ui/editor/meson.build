app_sources += gnome.compile_resources('kf-editor-resources', 'editor.gresource.xml',
  c_name: 'kf_editor')
