#!/usr/bin/env bash
# wine.sh PROGRAM.exe [ARGUMENT...] runs a Windows program under Wine, in the prefix that
# WINEPREFIX names. Without a program it only makes the prefix ready.
here=$PWD
. "$(dirname "$0")/common.sh"
cd "$here"

[ -n "${WINEPREFIX:-}" ] || fail "wine.sh: set WINEPREFIX to a folder for Wine's own files."
# Wine reads file names in the locale's encoding, and would offer to download Mono and Gecko.
export LC_ALL=C.UTF-8 WINEDEBUG=${WINEDEBUG:--all} WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe="

# Debian's wine command complains at every start if 32-bit Wine is not there too.
wine=/usr/lib/wine/wine64
[ -x $wine ] || wine=wine

system=$WINEPREFIX/drive_c/windows/system32
if [ ! -d "$system" ]; then
	DISPLAY='' WAYLAND_DISPLAY='' $wine wineboot --init >/dev/null 2>&1 || fail "Wine could not set up $WINEPREFIX."
	# What set the prefix up has no display, so a program that joined it could open no window.
	[ $# = 0 ] || wineserver --wait
fi

# Every Go program takes its random numbers from this library, which Wine 8 lacks.
[ -f "$system/bcryptprimitives.dll" ] || x86_64-w64-mingw32-gcc -shared -o "$system/bcryptprimitives.dll" -x c - -ladvapi32 <<'END'
unsigned char SystemFunction036(void *buffer, unsigned long length);
__declspec(dllexport) int ProcessPrng(void *buffer, unsigned long long length) { return SystemFunction036(buffer, length); }
END

[ $# = 0 ] || exec $wine "$@"
