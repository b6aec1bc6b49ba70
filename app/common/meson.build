app_includes = include_directories('..')
app_common = declare_dependency(
  link_with: static_library('app-common', 'options.c', include_directories: app_includes, dependencies: engine),
  include_directories: app_includes,
  dependencies: engine,
)
