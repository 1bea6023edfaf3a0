# shellcheck shell=bash
# Trunk, wasm-pack and wasm-bindgen. Each is taken ready built if it can be, and else compiled.

TRUNK=0.21.14
WASM_PACK=0.14.0
# The command must be the same release as the crate in Cargo.toml.
WASM_BINDGEN=0.2.130

export TRUNK_SKIP_VERSION_CHECK=true

version_of() { "$1" --version 2>/dev/null | awk 'NR == 1 { print $2 }'; }

# is_at_least COMMAND VERSION
is_at_least() { printf '%s\n' "$2" "$(version_of "$1")" | sort --check=quiet --version-sort; }

# compile_crate CRATE VERSION [CARGO_INSTALL_FLAG...]
compile_crate() {
  say "Compiling $1 $2 into $TOOLS"
  # Lightly optimised, a tool compiles in far less time and still runs in seconds.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    CARGO_PROFILE_DEV_DEBUG=false \
    cargo install --quiet --force "$1" --version "$2" --root "$TOOLS" --target-dir "$TOOLS/build" "${@:3}"
}

# from_conda_forge COMMAND VERSION
from_conda_forge() {
  has micromamba || return
  say "Installing $1 $2 from conda-forge into $TOOLS"
  micromamba create --yes --quiet --prefix "$TOOLS/conda/$1" --override-channels --channel conda-forge "$1=$2" &&
    mkdir -p "$TOOLS/bin" && ln -sf "$TOOLS/conda/$1/bin/$1" "$TOOLS/bin/$1"
}

# This system as the makers name it in a release. LIBC is that of their build for Linux on Arm.
release_system() {
  case "$(uname -sm)" in
  "Linux x86_64") echo x86_64-unknown-linux-musl ;;
  "Linux aarch64") echo "aarch64-unknown-linux-$1" ;;
  "Darwin x86_64") echo x86_64-apple-darwin ;;
  "Darwin arm64") echo aarch64-apple-darwin ;;
  *) echo unknown ;;
  esac
}

download() { curl --fail --silent --location --connect-timeout 5 --max-time 120 "$1" --output "$2"; }

# matches_checksum FILE ADDRESS_OF_CHECKSUM
matches_checksum() {
  download "$2" "$1.sum" && [ "$(shasum -a 256 <"$1" | cut -c1-64)" = "$(cut -c1-64 "$1.sum")" ]
}

# from_release COMMAND REPOSITORY TAG/ARCHIVE [ENDING_OF_CHECKSUM_FILE]
from_release() {
  local address="${TODTOM_RELEASES:-https://github.com/$2/releases/download}/$3" scratch status=0
  scratch=$(mktemp -d)
  download "$address" "$scratch/archive" &&
    { [ -z "${4:-}" ] || matches_checksum "$scratch/archive" "$address$4"; } &&
    tar -xzf "$scratch/archive" -C "$scratch" &&
    mkdir -p "$TOOLS/bin" &&
    find "$scratch" -type f -name "$1*" -exec mv -f {} "$TOOLS/bin" \; &&
    "$TOOLS/bin/$1" --version >/dev/null &&
    say "Installed $1 from its maker's release into $TOOLS" || status=1
  rm -rf "$scratch"
  return "$status"
}

need_trunk() {
  is_at_least trunk "$TRUNK" ||
    from_conda_forge trunk "$TRUNK" ||
    from_release trunk trunk-rs/trunk "v$TRUNK/trunk-$(release_system musl).tar.gz" .sha256 ||
    compile_crate trunk "$TRUNK" --locked --debug
  hash -r
}

# Its maker publishes no checksums.
need_wasm_pack() {
  is_at_least wasm-pack "$WASM_PACK" ||
    from_conda_forge wasm-pack "$WASM_PACK" ||
    from_release wasm-pack wasm-bindgen/wasm-pack "v$WASM_PACK/wasm-pack-v$WASM_PACK-$(release_system musl).tar.gz" ||
    compile_crate wasm-pack "$WASM_PACK" --locked --debug
  hash -r
}

# conda-forge does not have it.
need_wasm_bindgen() {
  [ "$(version_of wasm-bindgen)" = "$WASM_BINDGEN" ] ||
    from_release wasm-bindgen wasm-bindgen/wasm-bindgen \
      "$WASM_BINDGEN/wasm-bindgen-$WASM_BINDGEN-$(release_system gnu).tar.gz" .sha256sum ||
    compile_crate wasm-bindgen-cli "$WASM_BINDGEN"
  hash -r
}

# npm brings wasm-opt.
need_wasm_tools() {
  need_wasm32
  need_node_modules
  need_wasm_bindgen
}

need_site_tools() {
  need_wasm_tools
  need_trunk
}

need_package_tools() {
  need_wasm_tools
  need_wasm_pack
}
