#!/bin/sh
# Builds everything and runs every test and check. Arguments go to Maven.
set -eu
root=$(dirname "$(readlink -f "$0")")
. "$root/releng/build.sh"
. "$root/releng/packages.sh"

display=
if [ "$(uname)" = Linux ]; then
  install_packages xvfb xauth libgtk-3-0 xdotool fonts-dejavu-core || true
  if command -v xvfb-run >/dev/null && command -v xdotool >/dev/null; then
    display=yes
  fi
fi

if [ -n "$display" ]; then
  build_with xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' \
    ./mvnw --batch-mode --no-transfer-progress --threads 2 clean verify "$@"
else
  build_with env -u DISPLAY ./mvnw --batch-mode --no-transfer-progress --threads 2 clean verify -Pno-display "$@"
fi
"$root/releng/check-archive.sh"
[ -n "$display" ] || echo "Skipped: the workbench tests, which need Linux with Xvfb, GTK 3 and xdotool."
