<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/icons/scalable/apps">
    <file>app.kerf.Kerf.svg</file>
    <file>app.kerf.Kerf-symbolic.svg</file>
  </gresource>
</gresources>
