#!/usr/bin/env bash
# Prints the tables in docs/fitting.md: how often Fit's verdict and intervals are right on simulated series.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo run --quiet --locked --release --features bench --bin bench -- calibration
