# shellcheck shell=bash
# Sourced by every script: moves to the project root and installs missing tools on request.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS="${TODTOM_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/todtom}"
WASM_TARGET=wasm32-unknown-unknown
export PATH="$TOOLS/bin:$TOOLS/python/bin:$PWD/node_modules/.bin:$PATH"

# shellcheck source=scripts/lib/debian-wasm32.sh
source scripts/lib/debian-wasm32.sh

say() { printf '\n== %s\n' "$*" >&2; }
step() { say "Step $1 of $2, $((SECONDS / 60)) min $((SECONDS % 60)) s in: $3"; }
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

# is_installed COMMAND VERSION
is_installed() { [[ "$("$1" --version 2>/dev/null)" == *" $2"* ]]; }

# need_crate COMMAND CRATE VERSION [CARGO_INSTALL_FLAG...]
need_crate() {
  is_installed "$1" "$3" && return
  # Some commands cannot tell their version.
  [ -x "$TOOLS/bin/$1" ] && grep -q "^\"$2 $3 " "$TOOLS/.crates.toml" && return
  say "Installing $2 $3 into $TOOLS"
  cargo install --quiet --force "$2" --version "$3" --root "$TOOLS" --target-dir "$TOOLS/build" "${@:4}"
}

# The command must be the same release as the crate in Cargo.toml.
WASM_BINDGEN=0.2.130

# Takes the official binaries, if this system has them and they match their published checksum.
download_wasm_bindgen() {
  local system name scratch status=0
  case "$(uname -sm)" in
  "Linux x86_64") system=x86_64-unknown-linux-musl ;;
  "Linux aarch64") system=aarch64-unknown-linux-gnu ;;
  "Darwin x86_64") system=x86_64-apple-darwin ;;
  "Darwin arm64") system=aarch64-apple-darwin ;;
  *) return 1 ;;
  esac
  name="wasm-bindgen-$WASM_BINDGEN-$system"
  local address="${TODTOM_RELEASES:-https://github.com/wasm-bindgen/wasm-bindgen/releases/download}/$WASM_BINDGEN/$name.tar.gz"
  scratch=$(mktemp -d)
  curl --fail --silent --location --connect-timeout 5 --max-time 120 --fail-early \
    "$address" -o "$scratch/archive" "$address.sha256sum" -o "$scratch/sum" &&
    [ "$(shasum -a 256 <"$scratch/archive" | cut -c1-64)" = "$(cut -c1-64 "$scratch/sum")" ] &&
    tar -xzf "$scratch/archive" -C "$scratch" &&
    mkdir -p "$TOOLS/bin" &&
    cp "$scratch/$name"/wasm-bindgen* "$TOOLS/bin" || status=1
  rm -rf "$scratch"
  hash -r
  return "$status"
}

need_wasm_bindgen() {
  is_installed wasm-bindgen "$WASM_BINDGEN" || download_wasm_bindgen || true
  # Lightly optimised, it compiles in far less time and still runs in seconds.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 need_crate wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN"
}

need_site_tools() {
  need_wasm_bindgen
  CARGO_PROFILE_DEV_DEBUG=false need_crate wasm-split-cli wasm_split_cli_support 0.2.4 --locked --debug --features build-binary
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
