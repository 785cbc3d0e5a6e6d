#!/usr/bin/env bash
# Builds the site and packs it twice: as allee-lab-site.zip, to be unzipped into any folder of any static host,
# and as allee-lab.html, one file that needs no server.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
have zip || apt_install zip zip
have node || apt_install Node.js nodejs
scripts/build.sh
rm -f allee-lab-site.zip
(cd dist && zip -q -r -X ../allee-lab-site.zip .)
node scripts/one-file.mjs dist allee-lab.html
say "Wrote allee-lab-site.zip and allee-lab.html"
