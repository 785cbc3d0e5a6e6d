#!/usr/bin/env bash
# Trunk runs this on the staged site, before it becomes dist/.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

fingerprint() { cat "$@" | cksum | cut -d' ' -f1; }

# This takes a fifteenth off the download.
if [ "${TRUNK_PROFILE:-}" = release ]; then
  (cd "$TRUNK_SOURCE_DIR" && cargo run --quiet --locked --manifest-path scripts/arrange/Cargo.toml --example arrange -- "$TRUNK_STAGING_DIR"/*.wasm)
fi

# Trunk's own loader for a worker says nothing when its download fails.
# Ours joins the program's script, which saves every worker a request.
for program in worker analyst reader; do
  [ -f "$program.js" ] || continue
  { cat "$program.js" && echo && sed "s|PROGRAM|$program|g" "$TRUNK_SOURCE_DIR/www/loader.js"; } >"${program}_loader.js"
  rm "$program.js"
done

# Trunk gives worker files no content hash. In a folder named for them, a page can only meet its own.
workers=workers-$(fingerprint worker[._]* analyst[._]* reader[._]*)
mkdir "$workers"
mv worker[._]* analyst[._]* reader[._]* "$workers/"

# The Content Security Policy allows no inline script, so Trunk's loader moves to a file.
page=$(echo page-*.js)
start=start-$(fingerprint "$page" page-*.wasm "$TRUNK_SOURCE_DIR/www/start.js").js
sed "s|PAGE|${page%.js}|g" "$TRUNK_SOURCE_DIR/www/start.js" >"$start"
sed -e "s|WORKER_FOLDER|$workers|" \
  -e "/<script type=\"module\"/,/<\/script>/c\\
<script type=\"module\" src=\"$start\"></script>" index.html >index.new
mv index.new index.html

# A browser makes six requests at a time, so many style sheets would hold up the page's program. They become one.
sheets=()
while read -r sheet; do sheets+=("$sheet"); done < <(sed -n 's|.*"stylesheet" href="\([^"]*\)".*|\1|p' index.html)
styles=styles-$(fingerprint "${sheets[@]}").css
cat "${sheets[@]}" >"$styles"
rm "${sheets[@]}"
sed -e "s|${sheets[0]}|$styles|" -e '/<link rel="stylesheet" href="\.\//d' index.html >index.new
mv index.new index.html

# Lessons are not listed, since a teacher may change them.
# The page is stored as "./", because some hosts redirect index.html, and a redirect cannot answer a visit.
files=()
while read -r file; do files+=("$file"); done < <(find . -type f ! -path './lessons/*' | sort)
listed=$(printf '%s ' "${files[@]}" | sed 's|\./index.html |./ |')
sed -e "s|BUILD_NAME|$(fingerprint "${files[@]}" "$TRUNK_SOURCE_DIR/www/service-worker.js")|" -e "s|BUILD_FILES|${listed% }|" \
  "$TRUNK_SOURCE_DIR/www/service-worker.js" >service-worker.js
