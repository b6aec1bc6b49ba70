engine_sources += files('kernels.c', 'numbers.c', 'view.c')
