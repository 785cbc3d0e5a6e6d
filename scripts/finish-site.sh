#!/usr/bin/env bash
# Trunk runs this on the staged site, before it becomes dist/.
set -euo pipefail
source "$(dirname "$0")/site-tools.sh"
cd "$TRUNK_STAGING_DIR"

# This takes a fifteenth off the download.
if [ "${TRUNK_PROFILE:-}" = release ]; then
  (cd "$TRUNK_SOURCE_DIR" && cargo run --quiet --locked --manifest-path scripts/arrange/Cargo.toml --example arrange -- "$TRUNK_STAGING_DIR"/*.wasm)
fi

# Trunk's own loader for a worker says nothing when its download fails.
# Ours joins the program's script, which saves every worker a request.
for program in worker analyst reader; do
  { cat "$program.js" && echo && sed "s|PROGRAM|$program|g" "$WWW/loader.js"; } | lean >"${program}_loader.js"
  rm "$program.js"
done
lean "$WWW/one-file.js" >one-file.js

# Trunk gives these files no content hash. In a folder named for them, a page can only meet its own.
workers=workers-$(fingerprint worker[._]* analyst[._]* reader[._]* one-file.js)
mkdir "$workers"
mv worker[._]* analyst[._]* reader[._]* one-file.js "$workers/"

page=$(echo page-*.js)
lean "$page" >page.new
mv page.new "$page"

# Trunk's inline loader gives way to ours. That is a file, since a host's own policy may forbid inline scripts.
joined start page.js rescue.js files.js frame.js offline.js main.js | sed "s|PAGE|${page%.js}|g" >start.js
start=start-$(fingerprint start.js page-*.wasm).js
mv start.js "$start"

# The page's own policy allows one inline script, by its digest.
# It goes before the style sheets: after them it would wait for them, and hold up the page's program by a round trip.
guard=$(joined start page.js rescue.js guard.js)
printf '<script id="guard">%s</script>\n<script defer src="%s"></script>\n' "$guard" "$start" >scripts.html
edit_page -e "s|WORKER_FOLDER|$workers|" -e "s|GUARD_DIGEST|sha256-$(printf %s "$guard" | digest)|" \
  -e "s|\"ICON\"|\"data:image/svg+xml;base64,$(openssl base64 -A <"$WWW/icon.svg")\"|" \
  -e '/<title>/r scripts.html' -e '/<script type="module"/,/<\/script>/d' -e '/^ *$/d'
rm scripts.html

# A browser makes six requests at a time, so many style sheets would hold up the page's program. They become one.
sheets=()
while read -r sheet; do sheets+=("$sheet"); done < <(sed -n 's|.*"stylesheet" href="\([^"]*\)".*|\1|p' index.html)
styles=styles-$(fingerprint "${sheets[@]}").css
lean "${sheets[@]}" >"$styles"
rm "${sheets[@]}"
edit_page -e "s|${sheets[0]}|$styles|" -e '/<link rel="stylesheet" href="\.\//d'

"$TRUNK_SOURCE_DIR/scripts/seal-site.sh"
