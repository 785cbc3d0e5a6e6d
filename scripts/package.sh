#!/usr/bin/env bash
# Builds the site and packs it as allee-lab-site.zip, to be unzipped into any folder of any static host.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
have zip || apt_install zip zip
scripts/build.sh
rm -f allee-lab-site.zip
(cd dist && zip -q -r -X ../allee-lab-site.zip .)
say "Wrote allee-lab-site.zip"
