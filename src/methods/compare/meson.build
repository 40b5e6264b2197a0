core_sources += files('kf-compare.c', 'kf-cover.c', 'kf-hausdorff.c', 'kf-span-set.c')
