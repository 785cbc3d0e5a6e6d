#!/usr/bin/env bash
# Checks formatting, lints and types. Warnings are errors.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
need_wasm_rust
need_rust_linters
need_node_modules
need_python linters
have shellcheck || apt_install ShellCheck shellcheck

say "rustfmt, clippy and rustdoc"
cargo fmt --check
cargo clippy --locked --all-targets --all-features -- -D warnings
cargo clippy --locked --all-targets --all-features --target $WASM -- -D warnings
cargo fmt --check --manifest-path scripts/arrange/Cargo.toml
cargo clippy --locked --all-targets --manifest-path scripts/arrange/Cargo.toml -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --lib

say "ESLint, TypeScript's checker and ShellCheck"
tests/browser/node_modules/.bin/eslint --config tests/browser/eslint.config.js --max-warnings 0 www scripts/*.mjs tests/browser
check_types() { tests/browser/node_modules/.bin/tsc --allowJs --checkJs --noEmit --strict --target es2022 --module es2022 "$@"; }
check_types --lib es2022,dom www/start/*.js www/one-file.js
check_types --lib es2022,dom --skipLibCheck --typeRoots tests/browser/node_modules/@types --types node --moduleResolution bundler scripts/*.mjs
check_types --lib es2022,webworker www/service-worker/*.js
check_types --lib es2022,webworker www/loader.js
shellcheck --external-sources --source-path=scripts scripts/*.sh .ci/run

say "Ruff and mypy"
"$CACHE/python-linters/bin/ruff" format --no-cache --check scripts
"$CACHE/python-linters/bin/ruff" check --no-cache scripts
"$CACHE/python-linters/bin/mypy" --strict --ignore-missing-imports --cache-dir=/dev/null scripts/peers
