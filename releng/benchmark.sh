#!/bin/sh
# Builds the C baseline and prints Loopwright's speed against it. It needs Linux, a C compiler and an idle machine.
set -eu
root=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$root/releng/build.sh"
"$root/loopwright" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bundle=$root/bundles/org.loopwright.benchmark
"${CC:-cc}" -O3 -march=native -o "$work/pathway" "$bundle/baseline/pathway.c" -lm
cd "$root"
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -cp "$bundle/target/classes:$(dirname "$launcher")/plugins/*" \
  org.loopwright.benchmark.Benchmark "$launcher" "$work"
