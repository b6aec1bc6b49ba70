subdir('common')
subdir('cli')
subdir('desktop')
