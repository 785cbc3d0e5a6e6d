#!/usr/bin/env bash
# Checks that the command line installs from a git URL and from the packaged crate, outside the checkout.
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
say "Both installs work"
