<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/points">
    <file>kf-fair-group.ui</file>
    <file>kf-table-dialog.ui</file>
  </gresource>
</gresources>
