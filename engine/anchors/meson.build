engine_sources += files(
  'anchors.c',
  'baselines.c',
  'exact.c',
  'fall.c',
  'layered.c',
  'links.c',
  'naive.c',
  'presentation.c',
  'trial.c',
)
