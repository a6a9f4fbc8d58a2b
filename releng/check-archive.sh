#!/bin/sh
# Checks that each archive has its own platform's parts. Then unpacks this machine's away from the checkout, in a path
# with a space, and runs the main job from it.
set -eu
root=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$root/releng/build.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

require() {
  [ -e "$1" ] || { echo "error: the build did not make $1" >&2; exit 1; }
}

for processor in x86_64 aarch64; do
  require "$products/linux/gtk/$processor"/loopwright/plugins/org.eclipse.swt.gtk.linux."$processor"_*
  require "$products-linux.gtk.$processor.tar.gz"
  require "$products/macosx/cocoa/$processor"/loopwright.app/Contents/Eclipse/plugins/org.eclipse.swt.cocoa.macosx."$processor"_*
  require "$products-macosx.cocoa.$processor.tar.gz"
done
require "$products-win32.win32.x86_64.zip"

# The app's executable is a script, so it can be tried on Linux too.
tar -xzf "$products-macosx.cocoa.$arch.tar.gz" -C "$work"
require "$work/loopwright.app/Contents/Info.plist"
"$work/loopwright.app/Contents/MacOS/loopwright" --version

mkdir "$work/my tools"
tar -xzf "$products-$os.$ws.$arch.tar.gz" -C "$work/my tools"
cd "$work"
require "my tools/$home"/plugins/org.loopwright.manual_*/html/docs/reference/commands.html
"my tools/$home/loopwright" prepare
"my tools/$home/loopwright" run "my tools/$home/examples/persistence.loop" --experiment first-look
grep -q '<svg' results/report.html

# What 'prepare' archived is used, though in a path with a space Java 17 takes only the libraries' classes from it.
# Once the folder has moved, Java does without it in silence.
JAVA_OPTS=-Xlog:class+load "my tools/$home/loopwright" --version >classes.log
grep -q 'shared objects file (top)' classes.log
version=$("my tools/$home/loopwright" --version)
mv "my tools" moved
[ "$("moved/$home/loopwright" --version 2>&1)" = "$version" ]
echo "The archive runs."
