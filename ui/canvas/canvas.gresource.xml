<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/canvas">
    <file>kf-image.frag</file>
    <file>kf-scene.frag</file>
    <file>kf-scene.vert</file>
  </gresource>
</gresources>
