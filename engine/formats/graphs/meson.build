engine_sources += files('fields.c', 'gexf.c', 'graphml.c', 'scanner.c', 'xml.c')
engine_libraries += [
  dependency('libxml-2.0', include_type: 'system'),
]
