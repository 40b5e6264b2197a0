foreach folder : ['fit', 'offset', 'forms', 'fair', 'compare']
  subdir(folder)
endforeach
