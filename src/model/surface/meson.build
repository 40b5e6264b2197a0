core_sources += files('kf-faired-table.c', 'kf-sections.c', 'kf-study.c')
