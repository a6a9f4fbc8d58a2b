<?xml version="1.0" encoding="UTF-8"?>
<!-- Tycho fills only Contents/Eclipse of the app, since the native launcher is not on Maven Central. This adds the rest. -->
<project default="apps">
  <dirname property="macos" file="${ant.file}"/>

  <macrodef name="app">
    <attribute name="arch"/>
    <sequential>
      <copy todir="${products}/macosx/cocoa/@{arch}/loopwright.app/Contents">
        <fileset dir="${macos}/Contents"/>
        <filterset><filter token="version" value="${version}"/></filterset>
      </copy>
      <chmod file="${products}/macosx/cocoa/@{arch}/loopwright.app/Contents/MacOS/loopwright" perm="755"/>
    </sequential>
  </macrodef>

  <target name="apps">
    <app arch="aarch64"/>
    <app arch="x86_64"/>
  </target>
</project>
