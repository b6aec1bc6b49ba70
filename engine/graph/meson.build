engine_sources += files('builder.c', 'bulk.c', 'graph.c', 'ids.c', 'pairs.c', 'string-table.c', 'traverse.c')
