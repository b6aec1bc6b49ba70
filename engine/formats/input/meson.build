engine_sources += files('decoder.c', 'encoding.c', 'source.c')
