#!/usr/bin/env bash
# Builds the site into dist/. With --dev the page is unoptimised and rebuilds in seconds.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
need_site_tools
[ "${1:-}" = --dev ] && release=false || release=true
trunk --skip-version-check build --release="$release"
