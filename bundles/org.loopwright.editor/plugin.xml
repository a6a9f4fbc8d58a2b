<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.loopwright.editor.study" name="Loopwright Study Editor" extensions="loop" default="true"
        icon="icons/study.svg" class="org.loopwright.editor.StudyEditor"
        contributorClass="org.loopwright.editor.EditMenuContributor"/>
  </extension>
  <extension id="problem" name="Study Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="element"/>
    <attribute name="fixable"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.loopwright.editor.problem"
        class="org.loopwright.editor.document.MarkerFixes"/>
  </extension>
  <!-- The platform keeps Quick Fix to its own views of problems. This gives it to the one that Loopwright has. -->
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals"
        class="org.eclipse.ui.ide/org.eclipse.ui.internal.views.markers.QuickFixHandler">
      <activeWhen><with variable="activePartId"><equals value="org.loopwright.rcp.problems"/></with></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.loopwright.rcp.problems">
      <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals"/>
    </menuContribution>
  </extension>
</plugin>
