<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.loopwright.feature" label="Loopwright" version="0.2.0.qualifier" provider-name="Loopwright">
  <description>The study editor, launches, SBML import, the New Study wizard, the examples and the manual.</description>
  <plugin id="org.loopwright.base" version="0.0.0"/>
  <plugin id="org.loopwright.expression" version="0.0.0"/>
  <plugin id="org.loopwright.model" version="0.0.0"/>
  <plugin id="org.loopwright.model.edit" version="0.0.0"/>
  <plugin id="org.loopwright.kinetics" version="0.0.0"/>
  <plugin id="org.loopwright.inference" version="0.0.0"/>
  <plugin id="org.loopwright.fitting" version="0.0.0"/>
  <plugin id="org.loopwright.tables" version="0.0.0"/>
  <plugin id="org.loopwright.xlsx" version="0.0.0"/>
  <plugin id="org.loopwright.synthesis" version="0.0.0"/>
  <plugin id="org.loopwright.antimony" version="0.0.0"/>
  <plugin id="org.loopwright.experiment" version="0.0.0"/>
  <plugin id="org.loopwright.report" version="0.0.0"/>
  <plugin id="org.loopwright.batch" version="0.0.0"/>
  <plugin id="org.loopwright.launch" version="0.0.0"/>
  <plugin id="org.loopwright.launch.ui" version="0.0.0"/>
  <plugin id="org.loopwright.jsbml" version="0.0.0"/>
  <plugin id="org.loopwright.sbml" version="0.0.0"/>
  <plugin id="org.loopwright.sbml.ui" version="0.0.0"/>
  <plugin id="org.loopwright.cli" version="0.0.0"/>
  <plugin id="org.loopwright.diagram" version="0.0.0"/>
  <plugin id="org.loopwright.templates" version="0.0.0"/>
  <plugin id="org.loopwright.templates.ui" version="0.0.0"/>
  <plugin id="org.loopwright.manual" version="0.0.0"/>
  <plugin id="org.loopwright.editor" version="0.0.0"/>
</feature>
