engine_sources += files('bibtex-names.c', 'bibtex.c', 'dblp.c', 'latex.c', 'record.c', 'tagged.c')
