#!/bin/sh
# Writes the .project, .classpath and .settings by which the Eclipse IDE imports each bundle and feature. They follow
# from the folders and build.properties, so they are not kept in Git. Run it again when a bundle is added.
set -eu
root=$(dirname "$(dirname "$(readlink -f "$0")")")

# Arguments: the folder, its builders and its natures.
project() {
  {
    echo '<?xml version="1.0" encoding="UTF-8"?>'
    echo "<projectDescription><name>$(basename "$1")</name><buildSpec>"
    for builder in $2; do echo "  <buildCommand><name>org.eclipse.$builder</name></buildCommand>"; done
    echo '</buildSpec><natures>'
    for nature in $3; do echo "  <nature>org.eclipse.$nature</nature>"; done
    echo '</natures></projectDescription>'
  } >"$1/.project"
  mkdir -p "$1/.settings"
  printf '%s\n' eclipse.preferences.version=1 'encoding/<project>=UTF-8' >"$1/.settings/org.eclipse.core.resources.prefs"
}

# Arguments: the attributes of the entry, and optionally one of its flags.
entry() {
  echo "  <classpathentry $1>${2:+<attributes><attribute name=\"$2\" value=\"true\"/></attributes>}</classpathentry>"
}

classpath() {
  echo '<?xml version="1.0" encoding="UTF-8"?>'
  echo '<classpath>'
  entry 'kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/org.eclipse.jdt.internal.debug.ui.launcher.StandardVMType/JavaSE-17"'
  entry 'kind="con" path="org.eclipse.pde.core.requiredPlugins"'
  [ ! -d src ] || entry 'kind="src" path="src"'
  [ ! -d src-gen ] || entry 'kind="src" path="src-gen"' ignore_optional_problems
  if [ -d test ]; then
    entry 'kind="src" path="test" output="target/ide-test-classes"' test
    entry 'kind="con" path="org.eclipse.jdt.junit.JUNIT_CONTAINER/5"' test
  fi
  for jar in lib/*.jar; do
    [ ! -f "$jar" ] || entry "kind=\"lib\" path=\"$jar\" exported=\"true\""
  done
  entry 'kind="output" path="bin"'
  echo '</classpath>'
}

# The metamodel's code, the examples' index, the manual and JSBML come from the build.
[ -d "$root/bundles/org.loopwright.model.edit/src-gen" ] || "$root/loopwright" --version

for bundle in "$root"/bundles/*/; do
  [ -f "$bundle/META-INF/MANIFEST.MF" ] || continue
  project "$bundle" 'jdt.core.javabuilder pde.ManifestBuilder pde.SchemaBuilder' 'pde.PluginNature jdt.core.javanature'
  (cd "$bundle" && classpath >.classpath)
  {
    cat "$root/releng/config/org.eclipse.jdt.core.prefs"
    printf 'org.eclipse.jdt.core.compiler.%s=17\n' compliance source codegen.targetPlatform
  } >"$bundle/.settings/org.eclipse.jdt.core.prefs"
done
# Sirius is not in the target platform, so its extension points are only worth a warning.
printf '%s\n' eclipse.preferences.version=1 compilers.use-project=true compilers.p.unresolved-ex-points=1 \
  >"$root/bundles/org.loopwright.design/.settings/org.eclipse.pde.prefs"
for feature in "$root"/features/*/; do
  [ ! -f "$feature/feature.xml" ] || project "$feature" pde.FeatureBuilder pde.FeatureNature
done
project "$root/targetplatform" '' ''
echo "Import $root with File > Import > Existing Projects into Workspace."
