support_includes = include_directories('..')
support = declare_dependency(
  link_with: static_library('support', 'files.c', 'graphs.c', include_directories: support_includes,
                            dependencies: engine),
  include_directories: support_includes,
  dependencies: engine,
)
