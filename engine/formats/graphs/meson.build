engine_sources += files(
  'cells.c',
  'dl-header.c',
  'dl.c',
  'dot-check.c',
  'dot.c',
  'fields.c',
  'gdf.c',
  'gexf.c',
  'gml.c',
  'graphml.c',
  'json-tree.c',
  'json.c',
  'pajek.c',
  'scanner.c',
  'words.c',
  'xml.c',
)
engine_libraries += [
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('libcgraph', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]
