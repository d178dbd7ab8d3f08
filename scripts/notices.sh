#!/usr/bin/env bash
# Prints the licences of all that is compiled into the two programs for the system
# that GOOS names: Go, each module, and what the modules bundle, such as fonts.
. "$(dirname "$0")/common.sh"

heading() { printf '\n%s\n%s\n%s\n\n' "$rule" "$1" "$rule"; }
rule=$(printf '=%.0s' {1..78})

licences() {
	find "$1" -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'patents*' \) \
		! -name '*.go' ! -path '*/testdata/*' ! -path "$1/cmd/*" | LC_ALL=C sort
}

modules=$(CGO_ENABLED=1 go list -deps \
	-f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' \
	./cmd/dtbmeta ./cmd/dtbmeta-gui | LC_ALL=C sort -u)

echo "$(detail Name) $(detail Version) includes the following software and fonts, under these terms."

heading "Go $(go env GOVERSION)"
# Some distributions move Go's own copy. The modules of the Go project have the same one.
cat "$(go env GOROOT)/LICENSE" 2>/dev/null || cat "$(go list -m -f '{{.Dir}}' golang.org/x/text)/LICENSE"

while read -r module version dir; do
	files=$(licences "$dir")
	[ -n "$files" ] || fail "notices.sh: $module has no licence file in $dir"
	while read -r file; do
		heading "$module $version: ${file#"$dir"/}"
		# Fyne gives the licence of its main font without the font's name or owner.
		if [ "$module/${file#"$dir"/}" = fyne.io/fyne/v2/theme/font/LICENSE.txt ]; then
			printf 'Noto Sans. Copyright 2015 Google Inc. All Rights Reserved.\n\n'
		fi
		cat "$file"
	done <<<"$files"
done <<<"$modules"
