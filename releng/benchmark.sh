#!/bin/sh
# Prints Loopwright's speed against baselines in C and in Python. It needs Linux, a C compiler and an idle machine.
#   releng/benchmark.sh [--glycine FOLDER] [--biomodels FOLDER] [ROW...]      (--help lists the rows)
# $PYTHON, by default python3, needs NumPy and SciPy, and libSBML for the row on BioModels.
set -eu
root=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$root/releng/build.sh"
"$root/loopwright" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bundle=$root/bundles/org.loopwright.benchmark
"${CC:-cc}" -O3 -march=native -o "$work/pathway" "$bundle/baseline/pathway.c" -lm
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -cp "$bundle/target/classes:$(dirname "$launcher")/plugins/*" \
  org.loopwright.benchmark.Benchmark --root "$root" --launcher "$launcher" --scratch "$work" \
  --python "${PYTHON:-python3}" "$@"
