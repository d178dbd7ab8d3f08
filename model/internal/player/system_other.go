//go:build !windows && !darwin

package player

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
)

var players = []player{
	// Left to choose its output, mpg123 finds one that takes the sound and never plays it.
	program{name: "mpg123", options: "--quiet --no-control -o pulse,alsa,sndio,oss", formats: []audio.Format{audio.MP3, audio.MP2}}.play,
	program{name: "paplay", formats: []audio.Format{audio.WAV}}.play,
	program{name: "aplay", options: "--quiet", formats: []audio.Format{audio.WAV}}.play,
	ffplay.play,
	mpv.play,
}

// install says how to get a player for a format, or for "" one for all.
func install(f audio.Format) string {
	if f == audio.MP3 || f == audio.MP2 {
		return msg.T("play.install.mpg123")
	}
	return msg.T("play.install.linux")
}
