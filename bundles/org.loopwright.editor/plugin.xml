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
</plugin>
