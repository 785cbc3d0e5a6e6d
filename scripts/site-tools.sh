# shellcheck shell=bash
# Sourced by the scripts that finish the site, which work in its folder.

WWW=$(cd "$(dirname "${BASH_SOURCE[0]}")/../www" && pwd)

fingerprint() { cat "$@" | cksum | cut -d' ' -f1; }

# The SHA-256 of the input, in base 64.
digest() { openssl dgst -sha256 -binary | openssl base64 -A; }

# Scripts or style sheets, without their indentation or the comments that have lines to themselves.
lean() { sed -e 's|^ *||' -e '/^\/\//d' -e '/^\/\*[^/]*\*\/$/d' -e '/^\/\*\*$/,/^\*\/$/d' -e '/^$/d' "$@"; }

# joined FOLDER MODULE...: modules of www/FOLDER, in this order, as one plain script.
joined() {
  echo '"use strict"; {'
  (cd "$WWW/$1" && lean "${@:2}") | sed -e '/^import /d' -e 's|^export ||'
  echo '}'
}

edit_page() {
  sed "$@" index.html >index.new
  mv index.new index.html
}
