#!/usr/bin/env bash
# Names the build in the present folder after its contents, and writes its service worker, which knows every file.
set -euo pipefail
source "$(dirname "$0")/site-tools.sh"

name_page() { edit_page "s|\"build-[0-9]*\"|\"$1\"|"; }

# Lessons are not listed, since a teacher may change them. Nor is the icon: the page has its own, and that file is for others.
files=()
while read -r file; do files+=("${file#./}"); done < <(find . -type f ! -path './lessons/*' ! -name icon.svg ! -name index.html ! -name service-worker.js | sort)

name_page build-0
name=build-$(fingerprint index.html "${files[@]}" "$WWW"/service-worker/*.js)
name_page "$name"

digests=
for file in "${files[@]}"; do digests+="\"$file\": \"$(digest <"$file")\", "; done
facts="{\"name\": \"$name\", \"page\": \"$(openssl base64 -A <index.html)\", \"digests\": {${digests%, }}}"
joined service-worker build.js host.js store.js lessons.js upkeep.js main.js | sed "s|BUILD_FACTS|$facts|" >service-worker.js
