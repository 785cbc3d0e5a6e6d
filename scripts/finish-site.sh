#!/usr/bin/env bash
# Trunk runs this on the staged site, before it becomes dist/.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"
www=$TRUNK_SOURCE_DIR/www

fingerprint() { cat "$@" | cksum | cut -d' ' -f1; }

# Scripts or style sheets, without their indentation or the comments that have lines to themselves.
lean() { sed -e 's|^ *||' -e '/^\/\//d' -e '/^\/\*[^/]*\*\/$/d' -e '/^\/\*\*$/,/^\*\/$/d' -e '/^$/d' "$@"; }

# Modules of www/start as one plain script, which unlike a module may load in a sandboxed frame.
joined() {
  echo '"use strict"; {'
  (cd "$www/start" && lean "$@") | sed -e '/^import /d' -e 's|^export ||'
  echo '}'
}

edit_page() {
  sed "$@" index.html >index.new
  mv index.new index.html
}

# This takes a fifteenth off the download.
if [ "${TRUNK_PROFILE:-}" = release ]; then
  (cd "$TRUNK_SOURCE_DIR" && cargo run --quiet --locked --manifest-path scripts/arrange/Cargo.toml --example arrange -- "$TRUNK_STAGING_DIR"/*.wasm)
fi

# Trunk's own loader for a worker says nothing when its download fails.
# Ours joins the program's script, which saves every worker a request.
for program in worker analyst reader; do
  { cat "$program.js" && echo && sed "s|PROGRAM|$program|g" "$www/loader.js"; } | lean >"${program}_loader.js"
  rm "$program.js"
done
lean "$www/one-file.js" >one-file.js

# Trunk gives these files no content hash. In a folder named for them, a page can only meet its own.
workers=workers-$(fingerprint worker[._]* analyst[._]* reader[._]* one-file.js)
mkdir "$workers"
mv worker[._]* analyst[._]* reader[._]* one-file.js "$workers/"

page=$(echo page-*.js)
lean "$page" >page.new
mv page.new "$page"

# Trunk's inline loader gives way to ours. That is a file, since a host's own policy may forbid inline scripts.
joined page.js rescue.js files.js frame.js offline.js main.js | sed "s|PAGE|${page%.js}|g" >start.js
start=start-$(fingerprint start.js page-*.wasm).js
mv start.js "$start"

# The page's own policy allows one inline script, by its digest.
guard=$(joined page.js rescue.js guard.js)
digest=$(printf %s "$guard" | openssl dgst -sha256 -binary | openssl base64 -A)
printf '<script id="guard">%s</script>\n<script defer src="%s"></script>\n' "$guard" "$start" >scripts.html
edit_page -e "s|WORKER_FOLDER|$workers|" -e "s|GUARD_DIGEST|sha256-$digest|" \
  -e "s|\"ICON\"|\"data:image/svg+xml;base64,$(openssl base64 -A <"$www/icon.svg")\"|" \
  -e '/<script type="module"/r scripts.html' -e '/<script type="module"/,/<\/script>/d' -e '/^ *$/d'
rm scripts.html

# A browser makes six requests at a time, so many style sheets would hold up the page's program. They become one.
sheets=()
while read -r sheet; do sheets+=("$sheet"); done < <(sed -n 's|.*"stylesheet" href="\([^"]*\)".*|\1|p' index.html)
styles=styles-$(fingerprint "${sheets[@]}").css
lean "${sheets[@]}" >"$styles"
rm "${sheets[@]}"
edit_page -e "s|${sheets[0]}|$styles|" -e '/<link rel="stylesheet" href="\.\//d'

"$TRUNK_SOURCE_DIR/scripts/seal-site.sh"
