#!/usr/bin/env bash
# Builds the site and serves it at http://127.0.0.1:8080. Arguments go to `trunk serve`, as in --port 9000.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
need_site_tools
exec trunk --skip-version-check serve --release "$@"
