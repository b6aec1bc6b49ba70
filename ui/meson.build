subdir('figure')
subdir('widgets')
