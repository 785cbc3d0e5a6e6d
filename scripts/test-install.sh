#!/usr/bin/env bash
# Checks that the command line installs from a git URL and from the packaged crate, outside the checkout,
# and that another crate builds against the packaged library.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$CACHE/install-target CARGO_PROFILE_DEV_OPT_LEVEL=0
# The machine's own Cargo, as a user would run it. Debian's, which may stand in for WebAssembly, cannot clone.
PATH=${PATH//"$CACHE/rust/bin:"/}

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf "$CARGO_TARGET_DIR"/package/allee-lab-*.crate -C "$scratch"
# A repository of the files as they are now: the checkout may be shallow, or have changes.
mkdir "$scratch/repository"
tar -c --exclude={.git,target,dist,node_modules} . | tar -x -C "$scratch/repository"
cd "$scratch"
git -C repository init --quiet
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet -m Test
cargo install --quiet --locked --debug --root from-crate --path allee-lab-*
cargo install --quiet --locked --debug --root from-git --git "file://$scratch/repository"
for root in from-crate from-git; do
  [ "$(ls "$root/bin")" = allee ] || fail "$root installed more than the allee command"
  "$root/bin/allee" inverse --json '1-C' | grep -q '"regime":"logistic"' || fail "$root does not run"
done
mkdir -p user/src
cp allee-lab-*/examples/release.rs user/src/main.rs
cp allee-lab-*/Cargo.lock user/
printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\nallee-lab = { path = "../%s", default-features = false }\n' \
  allee-lab-* >user/Cargo.toml
[[ $(cargo run --quiet --manifest-path user/Cargo.toml) == *"chance of dying out"* ]] || fail "the packaged library does not run"
say "Both installs and the library work"
