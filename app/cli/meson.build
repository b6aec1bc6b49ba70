cli = executable('coterie-cli',
  'info.c',
  'json.c',
  'main.c',
  'numbers.c',
  'run.c',
  dependencies: [app_common, dependency('json-glib-1.0', include_type: 'system')],
  install: true,
)
