<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/methods">
    <file>kf-method-row.ui</file>
    <file>kf-methods-window.ui</file>
  </gresource>
</gresources>
