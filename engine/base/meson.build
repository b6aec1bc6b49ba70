engine_sources += files('error.c', 'folders.c', 'memory.c', 'output.c', 'parallel.c', 'scratch.c', 'sort.c', 'task.c',
                        'wording.c')
