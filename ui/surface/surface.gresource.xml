<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/surface">
    <file>kf-surface-page.ui</file>
    <file>kf-surface.frag</file>
    <file>kf-surface.vert</file>
    <file compressed="true">examples/blade-surface-true.csv</file>
  </gresource>
</gresources>
