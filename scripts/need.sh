#!/usr/bin/env bash
# need.sh PURPOSE... installs the system packages that those purposes need and that are missing.
. "$(dirname "$0")/common.sh"

packages=()
for purpose; do
	case $purpose in
	build) packages+=(gcc libc6-dev pkg-config libgl1-mesa-dev xorg-dev libxkbcommon-dev libwayland-dev) ;;
	run) packages+=(libgl1-mesa-dri) ;;
	test) packages+=(dbus-daemon xvfb xauth libgl1-mesa-dri openbox xdotool libxml2-utils yaz libmarc-lint-perl idzebra-2.0 libreoffice-calc ffmpeg mpg123) ;;
	accept) packages+=(python3 libxml2-utils) ;;
	bench) packages+=(python3 hyperfine time libglib2.0-data) ;;
	test-windows) packages+=(gcc-mingw-w64-x86-64 wine wine64) ;;
	test-speech) packages+=(orca at-spi2-core dbus-daemon xvfb libgl1-mesa-dri openbox xdotool) ;;
	dist-linux) packages+=(dpkg-dev) ;;
	dist-windows) packages+=(gcc-mingw-w64-x86-64 zip) ;;
	*) fail "need.sh: unknown purpose $purpose" ;;
	esac
done

have go || fail "Go is not installed, or is not on the PATH (under sudo it often is not: run make without it)." \
	"Install Go $(sed -n 's/^go //p' go.mod) or later from https://go.dev/dl/ and try again."

if ! have apt-get || ! have dpkg-query; then
	echo "This system has no apt, so no packages were installed. If the next step fails, install its" >&2
	echo "equivalents of these Debian packages: ${packages[*]}" >&2
	exit 0
fi

missing=()
for package in "${packages[@]}"; do
	case $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) in
	installed* | *" installed"*) ;;
	*) missing+=("$package") ;;
	esac
done
[ ${#missing[@]} -gt 0 ] || exit 0

echo "Installing system packages: ${missing[*]}"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
# One unreachable source fails the update, though the packages may still be had.
as_root "${apt[@]}" update || true
as_root "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
