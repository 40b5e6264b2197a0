core_sources += files(
  'kf-chain.c',
  'kf-edit-points.c',
  'kf-edit.c',
  'kf-handles-move.c',
  'kf-handles.c',
  'kf-knots.c',
  'kf-nodes.c',
  'kf-oval.c',
  'kf-pick.c',
  'kf-sketch.c',
  'kf-stroke.c',
  'kf-topology.c',
)
