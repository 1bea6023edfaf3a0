# shellcheck shell=bash
# The route to wasm32 on a Debian machine whose rustup cannot add the target.
#
# Installs the Debian packages rustc-web, cargo-web, rust-web-src, rust-web-clippy and the
# matching lld, then compiles the standard library for wasm32 into that compiler's sysroot.

debian_lld_version() {
  /usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p'
}

debian_wasm32_libdir() {
  echo "$(/usr/bin/rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib"
}

# A Debian update of the compiler makes the library built by the old one unusable.
debian_wasm32_is_ready() {
  [ -x /usr/bin/rustc ] &&
    [ "$(cat "$(debian_wasm32_libdir)/built-by" 2>/dev/null)" = "$(/usr/bin/rustc -V)" ]
}

install_debian_wasm32() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy
  apt_install "lld-$(debian_lld_version)"

  local libdir scratch
  libdir=$(debian_wasm32_libdir)
  scratch=$(mktemp -d)
  say "Compiling the standard library for wasm32 into $libdir"
  (
    cd "$scratch" || exit
    export RUSTC=/usr/bin/rustc CARGO_TARGET_DIR="$scratch/target"
    /usr/bin/cargo init --quiet --lib --vcs none --name empty
    # Tests cannot be built without the `test` crate.
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      /usr/bin/cargo build --release -Zbuild-std=std,panic_abort,test --target "$WASM_TARGET"
  )
  as_root rm -rf "$libdir"
  as_root mkdir -p "$libdir"
  as_root find "$scratch/target/$WASM_TARGET/release/deps" \
    \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' -exec cp {} "$libdir" \;
  /usr/bin/rustc -V | as_root tee "$libdir/built-by" >/dev/null
  rm -rf "$scratch"
}

select_debian_wasm32() {
  local tool
  mkdir -p "$TOOLS/debian"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$TOOLS/debian/$tool"
  done
  # Debian's cargo cannot fetch a git dependency, so the test of one needs the user's own.
  export USERS_PATH="${USERS_PATH:-$PATH}"
  export PATH="$TOOLS/debian:$PATH"
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="wasm-ld-$(debian_lld_version)"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER
}
