#!/usr/bin/env bash
# Prints the figures of docs/performance.md. Run it on a quiet machine.
# bench.sh [library] [audio] [go] runs only the parts that are named.
. "$(dirname "$0")/common.sh"

shared=${SHARED:-../shared}

# median NAME prints a command's median wall time from hyperfine's results, in seconds.
median() { awk -F, -v name="$1" '$1 == name { print $4 }' "$work/times.csv"; }

# peak COMMAND... prints the most memory that a command held, in MB.
peak() {
	/usr/bin/time -q -f %M -o "$work/peak" "$@" >/dev/null 2>&1 || true
	awk '{ print $1 / 1024 }' "$work/peak"
}

# figure LABEL EXPRESSION UNIT [TARGET]
figure() { printf '  %-42s %8.2f %-3s %s\n' "$1" "$(awk "BEGIN { print $2 }")" "$3" "${4:-}"; }

bench_library() {
	if [ ! -f "$shared/tools/make-library.py" ]; then
		echo "Library figures skipped: they need the books and make-library.py in $shared."
		return
	fi
	[ -x dtbmeta ] || fail "There is no ./dtbmeta. Run make bench, which builds it."
	work=$(mktemp -d)
	trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
	echo "Building libraries of 1,000 and 10,000 books."
	python3 "$shared/tools/make-library.py" 1000 "$work/small"
	python3 "$shared/tools/make-library.py" 10000 "$work/large"
	cp -al "$work/small" "$work/signed"
	DTBMETA_HOME="$work/home" ./dtbmeta signoff accept "$work/signed" --all --force --note "Heard the title" >/dev/null
	find "$work/small" -type f \( -iname '*.html' -o -iname '*.smil' -o -iname '*.opf' -o -iname '*.ncx' -o -iname '*.xml' \) \
		-print0 >"$work/files"

	# The books have errors, so 1 is a whole check. Any other failure would be timed as a quick one.
	local check=(env DTBMETA_HOME="$work/home" ./dtbmeta check) books
	books=$({ "${check[@]}" --json "$work/small" 2>/dev/null || true; } | wc -l)
	[ "$books" -ge 1000 ] || fail "dtbmeta check gave $books books, not 1,000."

	hyperfine --style none --ignore-failure --warmup 1 --runs 7 --export-csv "$work/times.csv" \
		-n cat "xargs -0 cat <'$work/files'" \
		-n xmllint "xargs -0 xmllint --noout --nonet <'$work/files'" \
		-n small "DTBMETA_HOME='$work/home' ./dtbmeta check '$work/small'" \
		-n signed "DTBMETA_HOME='$work/home' ./dtbmeta check '$work/signed'" \
		-n large "DTBMETA_HOME='$work/home' ./dtbmeta check '$work/large'" 2>"$work/log" || fail "$(cat "$work/log")"

	echo "Library ($(tr -cd '\0' <"$work/files" | wc -c) markup files in 1,000 books; $(getconf _NPROCESSORS_ONLN) processors; medians of 7 runs)"
	figure "cat, 1,000 books" "$(median cat)" s
	figure "xmllint --noout --nonet, 1,000 books" "$(median xmllint)" s
	figure "dtbmeta check, 1,000 books" "$(median small)" s
	figure "  against xmllint" "$(median small) / $(median xmllint)" x "(at most 0.5)"
	figure "  against cat" "$(median small) / $(median cat)" x "(aim: 1.5)"
	figure "  peak memory" "$(peak "${check[@]}" "$work/small")" MB
	figure "  with a verdict on each book" "$(median signed) / $(median small)" x "(under 1.1)"
	figure "dtbmeta check, 10,000 books" "$(median large)" s
	figure "  against 1,000 books" "$(median large) / $(median small)" x "(at most 11)"
	figure "  peak memory" "$(peak "${check[@]}" "$work/large")" MB "(under 150)"
	figure "  peak memory with --json and a report" "$(peak "${check[@]}" --json --report "$work/report.html" "$work/large")" MB "(under 150)"
}

bench_audio() {
	if [ ! -d "$shared/audiobooks" ]; then
		echo "Audio figures skipped: they need the books in $shared/audiobooks."
		return
	fi
	[ -x dtbmeta ] || fail "There is no ./dtbmeta. Run make bench, which builds it."
	rm -rf "${work:-}"
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	local dtbmeta=(env DTBMETA_HOME="$work/home" ./dtbmeta) file book
	mkdir "$work/library"
	for book in $(seq 50); do cp -r --no-preserve=mode "$shared/audiobooks" "$work/library/$book"; done
	find "$work/library" -type f -print0 >"$work/files"
	hyperfine --style none --ignore-failure --warmup 1 --runs 7 --export-csv "$work/times.csv" \
		-n cat "xargs -0 cat <'$work/files'" \
		-n check "DTBMETA_HOME='$work/home' ./dtbmeta check '$work/library'" \
		-n deep "DTBMETA_HOME='$work/home' ./dtbmeta check --deep '$work/library'" 2>"$work/log" || fail "$(cat "$work/log")"
	echo "Audio (200 books, $(du -sm "$work/library" | cut -f1) MB; medians of 7 runs)"
	figure "cat, every file" "$(median cat)" s
	figure "dtbmeta check" "$(median check)" s
	figure "  against cat" "$(median check) / $(median cat)" x "(at most 0.5)"
	figure "dtbmeta check --deep" "$(median deep)" s

	# Each file of an 8 MB book is repeated until the book has 1 GB.
	mv "$work/library/1/ease-202-brochure" "$work/book"
	rm -rf "$work/library"
	for file in "$work"/book/*.mp3; do
		python3 -c 'import pathlib, sys; p = pathlib.Path(sys.argv[1]); p.write_bytes(p.read_bytes() * 130)' "$file"
	done
	(cd "$work/book" && python3 -c 'import os, zipfile; z = zipfile.ZipFile("../book.zip", "w"); [z.write(f) for f in os.listdir()]; z.close()')
	for book in book book.zip; do
		/usr/bin/time -f '%e %M' -o "$work/took" "${dtbmeta[@]}" set "$work/$book" --tags >/dev/null
		figure "set --tags, $book of $(du -sm "$work/$book" | cut -f1) MB" "$(cut -d' ' -f1 "$work/took")" s
		figure "  peak memory" "$(cut -d' ' -f2 "$work/took") / 1024" MB "(under 64)"
	done
	figure "  history of both" "$(cat "$work"/home/history/*/* | wc -c) / 1024" kB
}

# One package at a time, so that they do not slow each other.
bench_go() {
	local packages
	mapfile -t packages < <(grep -rl --include='*_test.go' '^func Benchmark' . | xargs -n1 dirname | sort -u)
	go test -p 1 -run '^$' -bench . -benchmem "${packages[@]}" | grep -Ev '^(goos|goarch|PASS|ok)'
}

export LC_NUMERIC=C
[ $# -gt 0 ] || set -- library audio go
for part; do
	case $part in
	library | audio | go) "bench_$part" ;;
	*) fail "bench.sh: unknown part $part" ;;
	esac
	echo
done
