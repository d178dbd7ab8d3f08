#!/usr/bin/env bash
# Opens the window on a sample book or, with no display, checks that book.
. "$(dirname "$0")/common.sh"

if [ "$(uname)" != Linux ]; then
	exec ./dtbmeta-gui --sample
elif [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
	scripts/need.sh run
	exec ./dtbmeta-gui --sample
fi

echo "There is no display, so the window cannot open. Here is the check of a sample book instead:"
echo
echo '$ ./dtbmeta check assets/samples/daisy202'
# Status 1 means that errors were found, and the sample has some on purpose.
./dtbmeta check assets/samples/daisy202 || [ $? = 1 ]
