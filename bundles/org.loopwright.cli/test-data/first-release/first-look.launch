<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.loopwright.launch.filtering">
    <stringAttribute key="org.loopwright.launch.experiment" value="first-look"/>
    <stringAttribute key="org.loopwright.launch.model" value="persistence.loop"/>
</launchConfiguration>
