#!/bin/sh
# Unpacks the built archive away from the checkout, in a path with a space, and runs the main job from it.
set -eu
[ "$(uname)" = Linux ] || { echo "Skipped: the check of the Linux archive."; exit 0; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/my tools"
tar -xzf "$(dirname "$0")"/org.loopwright.product/target/products/loopwright-linux*.tar.gz -C "$work/my tools"
cd "$work"
"my tools/loopwright/loopwright" run "my tools/loopwright/examples/persistence.loop" --experiment first-look
grep -q '<svg' results/report.html
echo "The archive runs."
