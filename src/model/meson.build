foreach folder : ['profile', 'project', 'edit', 'inspect', 'surface']
  subdir(folder)
endforeach
