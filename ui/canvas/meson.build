canvas_resources = gnome.compile_resources('kf-canvas-resources', 'canvas.gresource.xml',
  c_name: 'kf_canvas')
app_sources += canvas_resources
