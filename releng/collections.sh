#!/bin/sh
# Prints how much of BioModels and of the SBML Test Suite is simulated rightly. It takes their folders, and fetches neither.
set -eu
root=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$root/releng/build.sh"
"$root/loopwright" --version
plugins=$(dirname "$launcher")/plugins
classes=$root/bundles/org.loopwright.conformance/target/classes:$plugins/*
for libraries in "$plugins"/org.loopwright.jsbml_*/lib; do
  classes=$classes:$libraries/*
done
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -Xss4m -cp "$classes" org.loopwright.conformance.Conformance "$@"
