<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.loopwright.launch.simulation" name="Simulation (SSA)" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
    <launchConfigurationType id="org.loopwright.launch.filtering" name="Bayesian filtering" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
    <launchConfigurationType id="org.loopwright.launch.likelihood" name="Log-likelihood ratio" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
    <launchConfigurationType id="org.loopwright.launch.fit" name="Hill fitting" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
    <launchConfigurationType id="org.loopwright.launch.estimation" name="Estimation from cells" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
    <launchConfigurationType id="org.loopwright.launch.design" name="Circuit design" modes="run"
        delegate="org.loopwright.launch.debug.Delegate"/>
  </extension>
</plugin>
