#!/usr/bin/env bash
# Prints the tables in docs/fitting.md: how often Fit's verdict and intervals are right on simulated data.
# With the argument `studies`, it prints only that of founders, recruits and rates.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo run --quiet --locked --release --features bench --bin bench -- "calibration${1:+-of-$1}"
