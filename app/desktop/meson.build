coterie = executable('coterie', 'application.c', 'launch.c', 'main.c', dependencies: [app_common, widgets], install: true)
