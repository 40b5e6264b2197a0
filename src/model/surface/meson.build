core_sources += files('kf-faired-table.c', 'kf-relief.c', 'kf-sections.c', 'kf-study.c')
