# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function finds one tool, or says
# that it is installing it. What is not a system package goes to one cache
# folder outside the checkout.

readonly TRUNK_VERSION=0.21.14
readonly WASM_PACK_VERSION=0.15.1
readonly BINDGEN_VERSION=0.2.130 # must equal the wasm-bindgen pin in Cargo.toml
readonly WASM=wasm32-unknown-unknown

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${ALLEE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/allee-lab}
export PATH="$CACHE/tools/bin:$PATH"
mkdir -p "$CACHE"
cd "$ROOT" || exit 1

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# apt_install WHAT PACKAGE...: Debian's packages for something that other systems know as WHAT.
apt_install() {
  local what=$1
  shift
  have apt-get || fail "please install $what, then run this again"
  local missing=() package root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing system packages: ${missing[*]}"
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  apt-get install --simulate "${missing[@]}" >/dev/null 2>&1 ||
    fail "this system has no package ${missing[*]}. Please install $what, then run this again"
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

has_wasm_target() {
  have rustc && compgen -G "$(rustc --print target-libdir --target $WASM)/libstd-*.rlib" >/dev/null
}

# Builds the WebAssembly standard library from Debian's Rust source, and a
# folder of commands that use it. For machines that reach package registries only.
build_private_rust() {
  local home=$1 scratch lib host tool
  say "Building the WebAssembly standard library from Debian's Rust source (about a minute)"
  rm -rf "$home"
  scratch=$home/scratch
  lib=$home/sysroot/lib/rustlib
  mkdir -p "$scratch/src" "$lib/$WASM/lib" "$home/bin"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n[workspace]\n' >"$scratch/Cargo.toml"
  : >"$scratch/src/lib.rs"
  (cd "$scratch" && PATH="/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release --target $WASM -Zbuild-std=std,panic_abort,panic_unwind,test,proc_macro)
  find "$scratch/target/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$lib/$WASM/lib/" \;
  rm -rf "$scratch"
  host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')
  ln -s "$(/usr/bin/rustc --print sysroot)/lib/rustlib/$host" "$lib/$host"
  for tool in rustc rustdoc; do
    printf '#!/bin/sh\nexec /usr/bin/%s --sysroot "%s" "$@"\n' $tool "$home/sysroot" >"$home/bin/$tool"
  done
  # Cargo prefers subcommands in its own bin folder unless the path lists them first.
  printf '#!/bin/sh\nSYSROOT="%s" exec /usr/bin/cargo-clippy "$@"\n' "$home/sysroot" >"$home/bin/cargo-clippy"
  chmod +x "$home"/bin/*
  for tool in cargo cargo-fmt rustfmt; do ln -s "/usr/bin/$tool" "$home/bin/$tool"; done
  ln -s /usr/bin/lld-22 "$home/bin/rust-lld"
  /usr/bin/rustc -V >"$home/version"
}

need_wasm_rust() {
  local home=$CACHE/rust
  has_wasm_target && return
  if [ ! -f "$home/version" ] && have rustup; then
    say "Installing the $WASM target with rustup"
    RUSTUP_MAX_RETRIES=0 rustup target add $WASM && has_wasm_target && return
    say "rustup could not add it; using Debian's Rust instead"
  fi
  apt_install "Rust 1.95 with rustup (https://rustup.rs), which can add the WebAssembly target" \
    rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  [ "$(cat "$home/version" 2>/dev/null)" = "$(/usr/bin/rustc -V)" ] || build_private_rust "$home"
  export PATH="$home/bin:$PATH"
}

# install_tool COMMAND CRATE VERSION [cargo install flags]
# Each tool runs for seconds, so it is not worth the minutes that optimising it would take.
install_tool() {
  local command=$1 crate=$2 version=$3 count=0 line
  shift 3
  [[ "$("$command" --version 2>/dev/null)" == *" $version"* ]] && return
  say "Installing $crate $version (a few minutes, once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    env -u CARGO_TARGET_DIR cargo install --color never --force --root "$CACHE/tools" --version "$version" "$@" "$crate" 2>&1 |
    tee "$CACHE/$command.log" | while read -r line; do
      if [[ $line == Compiling* ]] && ((++count % 20 == 0)); then say "$crate: $count crates compiled"; fi
    done || fail "$crate did not install: $(tail -n 20 "$CACHE/$command.log")"
}

# The two are built side by side, so that neither's last, long crate leaves a core idle.
need_site_tools() {
  need_wasm_rust
  have openssl || apt_install OpenSSL openssl
  install_tool wasm-bindgen wasm-bindgen-cli $BINDGEN_VERSION --bin wasm-bindgen --bin wasm-bindgen-test-runner &
  local other=$!
  install_tool trunk trunk $TRUNK_VERSION --locked --no-default-features
  wait $other
}

# With `--mode no-install` it downloads nothing, and takes wasm-bindgen's test runner from the path.
need_wasm_pack() {
  install_tool wasm-pack wasm-pack $WASM_PACK_VERSION --locked
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Installing clippy and rustfmt"
  rustup component add clippy rustfmt
}

first_on_path() {
  local name
  for name in "$@"; do command -v "$name" 2>/dev/null && return; done
  return 1
}

# Sets CHROMIUM and CHROMEDRIVER, unless they are set already.
need_chromium() {
  local names=(chromium chromium-browser google-chrome)
  [ -n "${CHROMIUM:-}" ] || first_on_path "${names[@]}" >/dev/null || apt_install "Chromium or Chrome (or set CHROMIUM)" chromium fonts-dejavu-core
  [ -n "${CHROMEDRIVER:-}" ] || have chromedriver || apt_install "ChromeDriver (or set CHROMEDRIVER)" chromium-driver
  CHROMIUM=${CHROMIUM:-$(first_on_path "${names[@]}")}
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)}
  export CHROMIUM CHROMEDRIVER
}

# Sets FIREFOX, unless it is set already.
need_firefox() {
  local package=firefox-esr
  # Ubuntu has only the current release.
  if grep -qsi ubuntu /etc/os-release; then package=firefox; fi
  [ -n "${FIREFOX:-}" ] || first_on_path firefox firefox-esr >/dev/null || apt_install "Firefox (or set FIREFOX)" $package
  FIREFOX=${FIREFOX:-$(first_on_path firefox firefox-esr)}
  export FIREFOX
}

# Safari's engine, as Linux has it. Elsewhere its test is reported as skipped.
need_webkit() {
  have apt-get || return 0
  apt_install "WebKitGTK's WebDriver and Xvfb" webkit2gtk-driver xvfb xauth dbus-x11
  export ALLEE_REQUIRE_WEBKIT=1
}

# need_python NAME: the packages of scripts/peers/NAME.txt, in the environment $CACHE/python-NAME.
need_python() {
  local list=scripts/peers/$1.txt home=$CACHE/python-$1
  cmp -s "$list" "$home/installed.txt" && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install "Python 3 with venv" python3 python3-venv
  say "Installing the Python packages of $list"
  python3 -m venv --clear "$home"
  "$home/bin/pip" install --quiet --disable-pip-version-check --requirement "$list"
  cp "$list" "$home/installed.txt"
}

need_node_modules() {
  have npm || apt_install Node.js nodejs npm
  [ tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ] && return
  say "Installing the browser tests' npm packages"
  npm ci --prefix tests/browser --silent --no-audit --no-fund
}
