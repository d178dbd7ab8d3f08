#!/usr/bin/env bash
# test-windows.sh [PACKAGE...] runs the tests of the model, or of those packages, as Windows programs under Wine.
. "$(dirname "$0")/common.sh"

scripts/need.sh test-windows
[ $# -gt 0 ] || set -- ./model/... ./internal/msg ./internal/settings ./internal/disk ./internal/speech/... ./cmd/dtbmeta/internal/terminal

work=$(mktemp -d)
export WINEPREFIX=$work/wine
trap 'wineserver --kill 2>/dev/null || true; wineserver --wait; rm -rf "$work"' EXIT
# Wine's services are started here and kept. Started by a test, they would hold its output open.
mkdir "$WINEPREFIX"
wineserver --persistent >/dev/null 2>&1
scripts/wine.sh

export GOOS=windows GOARCH=amd64 CGO_ENABLED=0

# Wine 8 refuses the call that os.RemoveAll deletes with, so no test could clear its temporary
# folder. The overlay adds a file to each package's tests that makes Go use its older call.
files=()
while read -r name folder; do
	cat >"$work/$name.go" <<END
package $name

import _ "unsafe"

//go:linkname deleteatFallback internal/syscall/windows.TestDeleteatFallback
var deleteatFallback bool

func init() { deleteatFallback = true }
END
	files+=("\"$folder/wine_test.go\": \"$work/$name.go\"")
done < <(go list -f '{{.Name}} {{.Dir}}' "$@")
(IFS=, && echo "{\"Replace\": {${files[*]}}}") >"$work/overlay.json"

go test -trimpath -vet=off -overlay "$work/overlay.json" -ldflags=-checklinkname=0 \
	-exec "'$PWD/scripts/wine.sh'" -timeout 20m "$@"
