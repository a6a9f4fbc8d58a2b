<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.importWizards">
    <category id="org.loopwright.sbml.ui.imports" name="Loopwright"/>
    <wizard id="org.loopwright.sbml.ui.import" name="SBML, COMBINE or Antimony Model" category="org.loopwright.sbml.ui.imports"
        class="org.loopwright.sbml.ui.ImportWizard" icon="platform:/plugin/org.eclipse.ui/icons/full/etool16/import_wiz.svg">
      <description>Make a study from an SBML model, a COMBINE archive or Antimony text.</description>
    </wizard>
  </extension>
</plugin>
