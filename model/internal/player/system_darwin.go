package player

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
)

// afplay comes with the system, but cannot start in the middle of a file.
var players = []player{
	program{name: "afplay", formats: []audio.Format{audio.MP3, audio.MP2, audio.WAV}}.play,
	ffplay.play,
	mpv.play,
}

func install(audio.Format) string { return msg.T("play.install.mac") }
