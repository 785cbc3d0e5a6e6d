#!/usr/bin/env bash
# Names the build in the present folder after its contents, and writes its service worker, which knows every file.
set -euo pipefail
worker=$(dirname "$0")/../www/service-worker.js

name_page() {
  sed "s|\"build-[0-9]*\"|\"$1\"|" index.html >index.new
  mv index.new index.html
}

# Lessons are not listed, since a teacher may change them.
files=()
while read -r file; do files+=("${file#./}"); done < <(find . -type f ! -path './lessons/*' ! -name index.html ! -name service-worker.js | sort)

name_page build-0
name=build-$(cat index.html "${files[@]}" "$worker" | cksum | cut -d' ' -f1)
name_page "$name"

digests=
for file in "${files[@]}"; do digests+="\"$file\": \"$(openssl dgst -sha256 -binary "$file" | openssl base64 -A)\", "; done
facts="{\"name\": \"$name\", \"page\": \"$(openssl base64 -A <index.html)\", \"digests\": {${digests%, }}}"
sed "s|BUILD_FACTS|$facts|" "$worker" >service-worker.js
