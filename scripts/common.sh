# Sourced by the other scripts, which then run at the top of the project.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
	printf '%s\n' "$@" >&2
	exit 1
}

have() { command -v "$1" >/dev/null; }

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif have sudo; then
		sudo "$@"
	else
		fail "This needs the administrator's rights, and sudo is not installed. Run it as root:" "  $*"
	fi
}

# detail KEY prints a value from FyneApp.toml, such as Name, ID or Version.
detail() { sed -n "s/^$1 = \"\(.*\)\".*/\1/p" FyneApp.toml; }
