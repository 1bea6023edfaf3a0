# shellcheck shell=bash
# How each wasm module is built, and how they become the site and the package.

BUILT="target/$WASM_TARGET"

# The last steps of a compiler and all of wasm-opt use one core, so other work runs beside them.
# It has a process group of its own, which ends with this script.
start_beside() {
  set -m
  "$@" </dev/null &
  set +m
  BESIDE=$!
  trap 'kill -- "-$BESIDE" 2>/dev/null || true' EXIT
}

finish_beside() {
  wait "$BESIDE"
  trap - EXIT
}

compile() { cargo "$1" --locked --target "$WASM_TARGET" "${@:2}"; }

# optimise FILE FLAG... The features are those that rustc emits for wasm32.
optimise() {
  wasm-opt --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext \
    --enable-reference-types --enable-multivalue --enable-mutable-globals \
    "$@" --strip-debug --strip-producers -o "$1"
}

# Side by side, functions with like names compress better.
shrink() { optimise "$1" -Oz --reorder-functions-by-name; }

# bind_worker MODULE FOLDER FLAG...
bind_worker() { wasm-bindgen "$1" --out-dir "$2" --target no-modules --no-typescript "${@:3}"; }

# The screens after the first become modules of their own.
finish_page() {
  wasm-split-cli "$BUILT/page/todtom-web.wasm" dist/app --out-name todtom-web
  wasm-bindgen dist/app/todtom-web.wasm --out-dir dist/app --target web --no-typescript \
    --keep-lld-exports --no-demangle
  rm dist/app/todtom-web.wasm
  bind_worker "$BUILT/page/todtom-worker.wasm" dist/app
  for module in dist/app/*.wasm; do shrink "$module"; done
}

build_site() {
  need_node_modules
  rm -rf dist
  mkdir -p dist/app target
  touch target/site-started
  step 1 4 "Compiling the page, and installing any tool that is missing"
  start_beside need_site_tools
  compile rustc -p todtom-web --profile page -- -Clink-arg=--emit-relocs
  step 2 4 "Compiling the worksheets' worker"
  compile build -p todtom-worker --bin todtom-worker --profile page
  finish_beside
  step 3 4 "Compiling the file readers, and shrinking the page"
  start_beside finish_page
  compile build -p todtom-worker --bin todtom-file-worker --features files --release
  finish_beside
  step 4 4 "Putting the site together"
  bind_worker "$BUILT/release/todtom-file-worker.wasm" dist/app --remove-name-section --remove-producers-section
  node scripts/lib/finish-site.mjs dist
  cp LICENSE THIRD-PARTY-NOTICES.txt dist
  touch -r target/site-started dist/LICENSE
}

# build_whole PROFILE FOLDER. A site for loopback, where size does not matter: in one part, and not shrunk.
build_whole() {
  local built="$BUILT/${1/#dev/debug}" bound="$2-modules" name
  need_node_modules
  step 1 2 "Compiling the page and its workers, and installing any tool that is missing"
  start_beside need_wasm_bindgen
  compile build -p todtom-web -p todtom-worker --profile "$1" --features todtom-web/whole,todtom-worker/files
  finish_beside
  step 2 2 "Putting the site together"
  for name in todtom-web todtom-worker todtom-file-worker; do
    [ "$bound/${name}_bg.wasm" -nt "$built/$name.wasm" ] && continue
    if [ "$name" = todtom-web ]; then
      wasm-bindgen "$built/$name.wasm" --out-dir "$bound" --target web --no-typescript
    else
      bind_worker "$built/$name.wasm" "$bound"
    fi
  done
  rm -rf "$2"
  mkdir -p "$2"
  cp -r "$bound" "$2/app"
  node scripts/lib/finish-site.mjs "$2"
}

# dist/LICENSE is written last, with the time at which its build began.
is_dist_current() {
  [ -f dist/LICENSE ] && [ -z "$(find core web examples Cargo.* .cargo scripts/lib -newer dist/LICENSE -print -quit)" ]
}

build_package() {
  say "Building the package"
  need_node_modules
  need_wasm_bindgen
  rm -rf pkg
  compile rustc -p todtom-core --features js --release --crate-type cdylib -- "-Cllvm-args=$(flags_for_speed)"
  wasm-bindgen "$BUILT/release/todtom_core.wasm" --out-dir pkg --out-name todtom --target web
  optimise pkg/todtom_bg.wasm -O1
  # wasm-bindgen types the module's raw exports with `any`.
  sed -i.bak -E '/ => /s/: any/: unknown/g' pkg/*.d.ts
  rm pkg/*.bak
  cp LICENSE THIRD-PARTY-NOTICES.txt pkg
  cp docs/package.md pkg/README.md
  cargo metadata --no-deps --format-version 1 | node scripts/lib/manifest.mjs >pkg/package.json
}

flags_for_speed() {
  # A JavaScript engine inlines few wasm calls, and a trade makes dozens of small ones.
  local flags=-inline-threshold=1000
  # It also leaves wasm for each memory.copy, so small values are better copied by plain stores.
  if [[ "$(rustc -Cllvm-args=--help-hidden - </dev/null 2>&1)" == *max-store-memcpy* ]]; then
    flags+=" -max-store-memcpy=48"
  fi
  echo "$flags"
}
