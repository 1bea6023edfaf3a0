# shellcheck shell=bash
# Sourced by every script: moves to the project root and installs missing tools on request.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS="${TODTOM_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/todtom}"
WASM_TARGET=wasm32-unknown-unknown
export PATH="$TOOLS/bin:$TOOLS/python/bin:$PWD/node_modules/.bin:$PATH"

# shellcheck source=scripts/lib/debian-wasm32.sh
source scripts/lib/debian-wasm32.sh
# shellcheck source=scripts/lib/tools.sh
source scripts/lib/tools.sh

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  has apt-get || fail "install these with your package manager, then run again: $*"
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}

# need_command COMMAND DEBIAN_PACKAGE...
need_command() { has "$1" || apt_install "${@:2}"; }

need_wasm32() {
  has cargo || fail "Rust is missing: install it from https://rustup.rs"
  local libdir
  libdir=$(rustc --print target-libdir --target "$WASM_TARGET")
  [ -d "$libdir" ] && [ ! -f "$libdir/built-by" ] && return
  if ! debian_wasm32_is_ready; then
    has rustup && rustup target add "$WASM_TARGET" && return
    install_debian_wasm32
  fi
  select_debian_wasm32
}

need_node_modules() {
  need_command npm nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing npm packages"
  npm ci --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock
}

need_python_packages() {
  cmp -s scripts/requirements.txt "$TOOLS/python/installed.txt" && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  say "Installing Python packages into $TOOLS/python"
  python3 -m venv "$TOOLS/python"
  "$TOOLS/python/bin/pip" install --quiet --requirement scripts/requirements.txt
  cp scripts/requirements.txt "$TOOLS/python/installed.txt"
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has google-chrome || has chromium-browser || need_command chromium chromium
}
