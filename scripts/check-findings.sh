#!/usr/bin/env bash
# Holds every lab's headlines to their promises in 5,000 random scenarios, and prints the counts of docs/findings.md.
# Usage: scripts/check-findings.sh [LAB [FIRST..LAST]], such as "habitat 120..121" for one seed.
set -euo pipefail
cd "$(dirname "$0")/.."
ALLEE_SCENARIOS="${2:-0..5000}" cargo test --quiet --locked --lib "app::promises::${1:-}" -- --nocapture --test-threads 1
