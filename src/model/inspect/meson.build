core_sources += files('kf-inspection.c', 'kf-probe.c', 'kf-stretch.c', 'kf-trace.c', 'kf-walk.c')
