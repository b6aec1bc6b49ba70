coterie = executable('coterie', schemas, 'application.c', 'launch.c', 'main.c', dependencies: [app_common, widgets], install: true)
