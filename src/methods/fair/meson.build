core_sources += files(
  'kf-fair.c',
  'kf-outliers.c',
  'kf-regression.c',
  'kf-series.c',
  'kf-smoother.c',
  'surface/kf-loft.c',
  'surface/kf-mesh.c',
  'surface/kf-probe.c',
  'surface/kf-ribs.c',
  'surface/kf-surface.c',
)
