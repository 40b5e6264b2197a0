gl_painter_sources = files('kf-gl-mesh.c', 'kf-gl-painter.c', 'kf-gl.c')
app_sources += gl_painter_sources
app_sources += files('kf-background.c', 'kf-canvas-input.c', 'kf-canvas.c', 'kf-gl-snapshot.c',
  'kf-layer.c', 'kf-plot-view.c')
