engine_sources += files(
  'core.c',
  'fami.c',
  'intersect.c',
  'mutual.c',
  'numbers.c',
  'peeling.c',
  'ranked.c',
  'view.c',
)
