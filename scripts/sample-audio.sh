#!/usr/bin/env bash
# Makes the audio of the sample books: their titles, authors and headings, spoken by
# the Flite synthesiser through ffmpeg. The clip times in the samples are these lengths.
. "$(dirname "$0")/common.sh"

# speak FILE SECONDS WORDS [SECONDS WORDS]... pads each phrase with silence to its length.
speak() {
	local file=$1 graph='' phrases='' n=0
	shift
	while [ $# -gt 0 ]; do
		graph+="flite=voice=slt:text='$2',aresample=22050,apad=whole_dur=$1,atrim=end=$1[p$n];"
		phrases+="[p$n]"
		n=$((n + 1))
		shift 2
	done
	ffmpeg -nostdin -v error -y -filter_complex "$graph${phrases}concat=n=$n:v=0:a=1" \
		-b:a 32k -write_xing 0 -id3v2_version 0 "assets/samples/$file"
}

speak daisy202/part1.mp3 3 "The Lighthouse Cat. A Sample Book."
speak daisy202/part2.mp3 2 "The Lamp."
speak daisy202/part3.mp3 2 "The Fog."
speak daisy3/part1.mp3 3 "The Slow Train. A Sample Book." 2 "Robin Sample." 2 "About This Sample."
speak daisy3/part2.mp3 2 "Outward."
speak daisy3/part3.mp3 2 "Homeward."
