#!/usr/bin/env bash
# Runs the benchmarks natively and in headless Chromium. Name sections to run only those, as in `speed frames`.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
need_site_tools
need_chromium
need_node_modules
# The build that fitting is timed against.
readonly RELEASE=35d18fe
target=${CARGO_TARGET_DIR:-target}

say "Building"
cargo build --quiet --locked --release --features bench --bin bench --bin allee
cargo build --quiet --locked --release --no-default-features --features bench --bin bench --target $WASM
wasm-bindgen --target web --no-typescript --out-dir "$target/bench" "$target/$WASM/release/bench.wasm"
scripts/build.sh 2>/dev/null >&2

say "Native"
"$target/release/bench" "$@"
if [ $# = 0 ] || [[ " $* " == *" limits "* ]]; then
  echo "[limits]"
  ALLEE_PROGRAM=$(realpath "$target/release/allee") cargo test --quiet --locked --test limits -- --nocapture just_past | grep refused
fi
if [ $# = 0 ] || [[ " $* " == *" fitting "* ]]; then
  need_python requirements
  released=$CACHE/released-$RELEASE
  if [ ! -x "$released/target/release/allee" ]; then
    say "Building the release $RELEASE"
    mkdir -p "$released"
    git archive $RELEASE | tar -x -C "$released"
    (cd "$released" && CARGO_TARGET_DIR=target cargo build --quiet --locked --release --bin allee)
  fi
  echo "[fitting]"
  "$CACHE/python-requirements/bin/python" scripts/peers/fitting.py "$target/release/allee" "$released/target/release/allee"
fi
say "In Chromium"
node tests/browser/bench/main.js "$target" "$@"
