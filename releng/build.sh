# Shared by ./loopwright and ./test.sh, which set $root first.

products=$root/releng/org.loopwright.product/target/products/loopwright
stamp=$root/releng/org.loopwright.product/target/sources.cksum
case $(uname) in
  Darwin) launcher=$products/macosx/cocoa/aarch64/loopwright.app/Contents/Eclipse/loopwright ;;
  *) launcher=$products/linux/gtk/x86_64/loopwright/loopwright ;;
esac

# Prints a checksum of everything that the product's code is built from.
sources() {
  (cd "$root" && find pom.xml .mvn bundles features releng targetplatform \
    \( -name target -o -name bin -o -name src-gen -o -name test -o -name test-data -o -name lib -o -name '.?*' ! -name .mvn \
    -o -path '*.model.edit/icons' -o -path '*.model.edit/plugin.properties' \) -prune \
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
  echo "$before" >"$stamp"
}
