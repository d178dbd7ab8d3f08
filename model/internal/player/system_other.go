//go:build !windows && !darwin

package player

import (
	"os/exec"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
)

var players = []player{
	program{name: "mpg123", options: "--quiet --no-control", formats: []audio.Format{audio.MP3, audio.MP2}}.play,
	program{name: "paplay", formats: []audio.Format{audio.WAV}}.play,
	program{name: "aplay", options: "--quiet", formats: []audio.Format{audio.WAV}}.play,
	ffplay.play,
	mpv.play,
}

func install(j job) string {
	if j.Format == audio.MP3 || j.Format == audio.MP2 {
		return msg.T("play.install.mpg123")
	}
	return msg.T("play.install.linux")
}

func detach(*exec.Cmd) {}
