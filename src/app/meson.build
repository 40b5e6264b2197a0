foreach folder : ['shell', 'canvas', 'inspector', 'editor', 'import', 'methods', 'export', 'points', 'surface', 'compare', 'learn']
  subdir(folder)
endforeach
