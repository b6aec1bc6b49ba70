engine_sources += files('csv-field.c')
