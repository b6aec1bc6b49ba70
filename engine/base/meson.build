engine_sources += files('error.c', 'output.c', 'parallel.c', 'sort.c', 'task.c', 'wording.c')
