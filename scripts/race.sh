#!/usr/bin/env bash
# Runs the race detector on each package that starts goroutines, and on the window's shell, whose tests drive them all.
. "$(dirname "$0")/common.sh"

packages=(./ui)
while read -r folder; do
	packages+=("./$folder")
done < <(grep -rlE --include='*.go' --exclude='*_test.go' '^\s*go [a-z]|\.Go\(|AfterFunc\(' cmd forms internal model | xargs -n1 dirname | sort -u)
# The sweeps of every screen and key take ten times as long under the detector, and start nothing that other tests do not.
exec go test -race -timeout 40m -skip 'RandomKeys|RealBooks|NothingIsCutOff|EveryControl' "${packages[@]}"
