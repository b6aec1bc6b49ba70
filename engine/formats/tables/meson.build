engine_sources += files('tables.c')
