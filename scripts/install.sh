#!/usr/bin/env bash
# install.sh DESTINATION PREFIX installs the built programs, through sudo if it must.
. "$(dirname "$0")/common.sh"

destination=${1/#\~/$HOME} prefix=${2/#\~/$HOME}
[[ $prefix == /* ]] || fail "PREFIX must be a full path, such as /usr/local or \$HOME/.local."

tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
scripts/stage.sh . "$tree" "$prefix"

nearest=$destination
until [ -e "$nearest" ]; do nearest=$(dirname "$nearest"); done
as=
[ -w "$nearest" ] || as=as_root

umask 022
while read -r file; do
	mode=644
	[ ! -x "$tree/$file" ] || mode=755
	$as mkdir -p "$(dirname "$destination/$file")"
	$as install -m $mode "$tree/$file" "$destination/$file"
done < <(cd "$tree" && find . -type f)
echo "Installed dtbmeta and dtbmeta-gui in $destination/bin"
