engine_sources += files(
  'arena.c',
  'group-view.c',
  'group.c',
  'icg.c',
)
