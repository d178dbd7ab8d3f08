#!/usr/bin/env bash
# Runs golangci-lint, installing it first if the version that we use is not there.
. "$(dirname "$0")/common.sh"

version=2.15.0
bin=$(go env GOBIN)
bin=${bin:-$(go env GOPATH | cut -d: -f1)/bin}

for linter in golangci-lint "$bin/golangci-lint"; do
	case $("$linter" version 2>/dev/null) in
	*"version $version "*) exec "$linter" run ./... ;;
	esac
done
echo "Installing golangci-lint $version in $bin"
go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version"
exec "$bin/golangci-lint" run ./...
