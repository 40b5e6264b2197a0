<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="kerf">
  <schema id="app.kerf.Kerf" path="/app/kerf/Kerf/">
    <key name="export-options" type="a{ss}">
      <default>{}</default>
      <summary>The last choices in the export dialog, by option name</summary>
    </key>
    <key name="shown" type="a{sb}">
      <default>{}</default>
      <summary>Which overlays the canvas shows</summary>
    </key>
    <key name="snap" type="a{sb}">
      <default>{}</default>
      <summary>What the drawing tools snap to</summary>
    </key>
  </schema>
</schemalist>
