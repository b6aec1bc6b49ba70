engine_sources += files(
  'budget.c',
  'check.c',
  'container.c',
  'database.c',
  'index.c',
  'names.c',
  'numbers.c',
  'open.c',
  'packer.c',
  'save.c',
  'slim-ids.c',
  'sorter.c',
  'spill.c',
  'words.c',
  'writer.c',
)
engine_libraries += dependency('zlib', include_type: 'system')
