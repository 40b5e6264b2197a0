foreach folder : ['read', 'write', 'project', 'points', 'surface']
  subdir(folder)
endforeach
