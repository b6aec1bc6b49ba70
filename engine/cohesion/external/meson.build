engine_sources += files('edge-bounds.c', 'greedy.c', 'lists.c', 'pieces.c', 'sweep.c', 'vertex-bounds.c', 'vertex-set.c')
