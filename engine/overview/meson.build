engine_sources += files('degrees.c', 'forest.c', 'ks-grid.c', 'linear.c', 'overview.c')
