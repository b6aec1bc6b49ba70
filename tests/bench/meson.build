# Built on demand by the script `run`.
if igraph.found()
  executable('baseline', 'baseline.c', dependencies: [support, igraph], build_by_default: false)
endif
