#!/usr/bin/env bash
# Runs every test: native, in WebAssembly, and of the built site in real browsers.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
need_site_tools
need_wasm_pack
need_chromium
need_firefox
need_webkit
need_node_modules

say "Native tests"
cargo test --locked -- ${ALLEE_REQUIRE_DATA:+--include-ignored}
cargo test --quiet --locked --manifest-path scripts/arrange/Cargo.toml

say "Examples"
for example in examples/*.rs; do cargo run --quiet --locked --example "$(basename "$example" .rs)"; done

say "Installing the command line, and building against the packaged library"
scripts/test-install.sh

say "WebAssembly tests in Chromium"
# The same options as for the bare command, and the browser that was found above.
sed "s|\"args\"|\"binary\": \"$CHROMIUM\", &|" tests/support/webdriver.json >"$CACHE/webdriver.json"
WASM_BINDGEN_TEST_WEBDRIVER_JSON="$CACHE/webdriver.json" \
  wasm-pack test --headless --chrome --mode no-install --chromedriver "$CHROMEDRIVER" --locked | tee "$CACHE/wasm-test.log"
# The runner also succeeds when it finds nothing to run.
grep -q 'test result: ok. [1-9]' "$CACHE/wasm-test.log" || fail "no WebAssembly test ran"

say "Browser tests of the built site"
scripts/build.sh
npm test --prefix tests/browser --silent
