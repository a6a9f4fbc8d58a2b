# Installs those of the given Debian packages that are missing. Fails, and says so, where it cannot.
install_packages() {
  missing=
  for package; do
    # Newer releases have renamed some libraries with the suffix t64.
    dpkg-query --show --showformat='${Status}\n' "$package" "${package}t64" 2>/dev/null |
      grep -q 'ok installed' || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  as_root=
  [ "$(id -u)" = 0 ] || as_root='sudo -n'
  # shellcheck disable=SC2086
  if command -v apt-get >/dev/null && $as_root apt-get update -qq 2>/dev/null &&
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing >/dev/null; then
    return 0
  fi
  echo "Could not install:$missing" >&2
  return 1
}
