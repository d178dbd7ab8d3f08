#!/usr/bin/env bash
# dist.sh [linux] [windows] makes the packages in dist/, on Debian or a relative of it.
. "$(dirname "$0")/common.sh"

name=$(detail Name) version=$(detail Version)
resource=resource_windows_amd64.syso
work=$(mktemp -d)
trap 'rm -rf "$work" cmd/*/"$resource"' EXIT
umask 022
mkdir -p dist

# build PROGRAM OUTPUT [LINKER FLAGS]
build() {
	echo "Building $(basename "$2") for $(go env GOOS)"
	go build -trimpath -ldflags "-s -w ${3:-}" -o "$2" "./cmd/$1"
}

linux() {
	scripts/need.sh build dist-linux
	CGO_ENABLED=0 build dtbmeta "$work/dtbmeta"
	CGO_ENABLED=1 build dtbmeta-gui "$work/dtbmeta-gui"
	local folder
	folder=dtbmeta-$version-linux-$(go env GOARCH)
	scripts/stage.sh "$work" "$work/$folder"
	tar -C "$work" --owner=0 --group=0 --sort=name -czf "dist/$folder.tar.gz" "$folder"
	deb "$work/$folder"
}

# deb TREE
deb() {
	local root=$work/deb architecture linked
	architecture=$(dpkg --print-architecture)
	mkdir -p "$root/DEBIAN" "$work/debian"
	cp -R "$1" "$root/usr"
	mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
	mv "$root/usr/share/doc/dtbmeta/LICENSE" "$root/usr/share/doc/dtbmeta/copyright"
	touch "$work/debian/control" # dpkg-shlibdeps will not run without one
	linked=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O deb/usr/bin/dtbmeta-gui | sed 's/^shlibs:Depends=//')
	# The X11 libraries named here are loaded as the window starts, so dpkg-shlibdeps cannot see them.
	cat >"$root/DEBIAN/control" <<END
Package: dtbmeta
Version: $version
Architecture: $architecture
Maintainer: The $name authors
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${linked:+$linked, }libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2
Recommends: libegl1, libwayland-cursor0, libwayland-egl1, libxkbcommon0, fonts-noto-core, fonts-noto-cjk
Section: text
Priority: optional
Description: metadata editor for DAISY talking books
 $name checks and edits the metadata of DAISY 2.02 and DAISY 3
 books, in a window (dtbmeta-gui) or from the command line (dtbmeta).
END
	dpkg-deb --root-owner-group -Zxz --build "$root" "dist/dtbmeta_${version}_$architecture.deb" >/dev/null
}

windows() {
	scripts/need.sh dist-windows
	local folder=dtbmeta-$version-windows-amd64
	mkdir "$work/$folder"
	icon >"$work/icon.ico"
	describe dtbmeta
	describe dtbmeta-gui
	(
		export GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc
		CGO_ENABLED=0 build dtbmeta "$work/$folder/dtbmeta.exe"
		CGO_ENABLED=1 build dtbmeta-gui "$work/$folder/dtbmeta-gui.exe" "-H windowsgui"
		scripts/notices.sh | sed 's/\r*$/\r/' >"$work/$folder/NOTICES.txt"
	)
	sed 's/$/\r/' LICENSE >"$work/$folder/LICENSE.txt"
	(cd "$work" && zip -qrX windows.zip "$folder")
	mv "$work/windows.zip" "dist/$folder.zip"
}

# icon prints an ICO file of one image, our 256-pixel PNG, which Windows scales.
icon() {
	local size shift
	size=$(wc -c <assets/icon.png)
	printf '\0\0\1\0\1\0\0\0\0\0\1\0\40\0'
	for shift in 0 8 16 24; do printf "\\$(printf %o $((size >> shift & 255)))"; done
	printf '\26\0\0\0'
	cat assets/icon.png
}

# describe PROGRAM puts the icon and the version where the Go linker finds them.
describe() {
	cat >"$work/resource.rc" <<RESOURCE
GLFW_ICON ICON "$work/icon.ico"
1 VERSIONINFO
FILEVERSION ${version//./,},0
PRODUCTVERSION ${version//./,},0
FILEOS 0x40004
FILETYPE 1
BEGIN
  BLOCK "StringFileInfo"
  BEGIN
    BLOCK "080904B0"
    BEGIN
      VALUE "ProductName", "$name"
      VALUE "FileDescription", "$name"
      VALUE "ProductVersion", "$version"
      VALUE "FileVersion", "$version"
      VALUE "OriginalFilename", "$1.exe"
      VALUE "LegalCopyright", "$(grep '^Copyright' LICENSE)"
    END
  END
  BLOCK "VarFileInfo"
  BEGIN
    VALUE "Translation", 0x809, 1200
  END
END
RESOURCE
	x86_64-w64-mingw32-windres -O coff -i "$work/resource.rc" -o "cmd/$1/$resource"
}

for system in ${*:-linux windows}; do
	case $system in
	linux | windows) "$system" ;;
	*) fail "dist.sh: unknown system $system; the systems are linux and windows" ;;
	esac
done
ls -lh dist
