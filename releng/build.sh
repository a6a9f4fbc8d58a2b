# Shared by ./loopwright and ./test.sh, which set $root first.

products=$root/releng/org.loopwright.product/target/products/loopwright
stamp=$root/releng/org.loopwright.product/target/sources.cksum
case $(uname -m) in
  x86_64 | amd64) arch=x86_64 ;;
  aarch64 | arm64) arch=aarch64 ;;
  *) arch= ;;
esac
case $(uname -s) in
  Linux) os=linux ws=gtk home=loopwright ;;
  Darwin) os=macosx ws=cocoa home=loopwright.app/Contents/Eclipse ;;
  *) os= ;;
esac
if [ -z "$arch" ] || [ -z "$os" ]; then
  echo "error: this machine ($(uname -s) on $(uname -m)) is not supported. Loopwright builds on Linux and macOS, on" \
    "x86_64 or 64-bit ARM. On Windows, unpack its archive and run loopwright.bat." >&2
  exit 2
fi
launcher=$products/$os/$ws/$arch/$home/loopwright

# Prints a checksum of everything that the product's code is built from.
sources() {
  (cd "$root" && find pom.xml .mvn bundles features releng targetplatform \
    \( -name target -o -name bin -o -name src-gen -o -name test -o -name test-data -o -name lib -o -name '.?*' ! -name .mvn \
    -o -path '*.manual/html' -o -path '*.model.edit/icons' -o -path '*.model.edit/plugin.properties' \) -prune \
    -o -type f -exec cksum {} + | LC_ALL=C sort | cksum)
}

is_fresh() {
  [ -x "$launcher" ] && [ -f "$stamp" ] && [ "$(sources)" = "$(cat "$stamp")" ]
}

# Runs a command that builds the product, and records what it was built from.
build_with() {
  before=$(sources)
  rm -f "$stamp"
  (cd "$root" && "$@") || return
  # Without this the product only starts a little later.
  "$launcher" prepare >/dev/null || true
  echo "$before" >"$stamp"
}
