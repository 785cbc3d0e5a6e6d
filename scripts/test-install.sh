#!/usr/bin/env bash
# Checks that the command line installs from a git URL and from the packaged crate, outside the checkout.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$CACHE/install-target

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf "$CARGO_TARGET_DIR"/package/allee-lab-*.crate -C "$scratch"
cd "$scratch"
cargo install --quiet --locked --debug --root from-crate --path allee-lab-*
cargo install --quiet --locked --debug --root from-git --git "file://$ROOT"
for root in from-crate from-git; do
  [ "$(ls "$root/bin")" = allee ] || fail "$root installed more than the allee command"
  "$root/bin/allee" inverse --json '1-C' | grep -q '"regime":"logistic"' || fail "$root does not run"
done
say "Both installs work"
