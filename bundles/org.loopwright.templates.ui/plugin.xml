<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Saved workspaces refer to the ids that start with org.loopwright.rcp. -->
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.loopwright.rcp.wizards" name="Loopwright"/>
    <wizard id="org.loopwright.rcp.newStudy" name="Study" category="org.loopwright.rcp.wizards"
        class="org.loopwright.templates.ui.NewStudyWizard" icon="icons/new-study.svg">
      <description>Create a study from a template.</description>
    </wizard>
    <wizard id="org.loopwright.rcp.newProject" name="Loopwright Project" category="org.loopwright.rcp.wizards"
        class="org.loopwright.templates.ui.NewProjectWizard" icon="icons/new-study.svg" project="true">
      <description>Create a folder for studies and their results.</description>
    </wizard>
    <wizard id="org.loopwright.templates.ui.examples" name="Loopwright Examples" category="org.loopwright.rcp.wizards"
        class="org.loopwright.templates.ui.ExamplesWizard" icon="icons/new-study.svg" project="true">
      <description>Make a project of finished studies to look at, change and run.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.navigator.navigatorContent">
    <commonWizard type="new" wizardId="org.loopwright.rcp.newStudy"
        associatedExtensionId="org.eclipse.ui.navigator.resourceContent">
      <enablement><adapt type="org.eclipse.core.resources.IResource"/></enablement>
    </commonWizard>
  </extension>
</plugin>
