<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.loopwright.design.feature" label="Loopwright Sirius Diagrams" version="0.2.0.qualifier" provider-name="Loopwright">
  <description>Diagrams, forms and a parameter table for Sirius Desktop 7.5, which is installed separately.</description>
  <includes id="org.loopwright.feature" version="0.0.0"/>
  <plugin id="org.loopwright.design" version="0.0.0"/>
</feature>
