<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/kerf/Kerf/learn">
    <file>kf-knob-row.ui</file>
    <file>kf-learn-view.ui</file>
    <file>kf-lesson-stage.ui</file>
    <file>kf-reading.ui</file>
    <file>learn.css</file>
  </gresource>
</gresources>
