package player

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtbmeta/model/internal/audio"
)

// program is a player that is started for each clip, without a shell.
type program struct {
	name    string
	options string
	// formats are those that it plays from a file that was cut. It plays all if there are none.
	formats []audio.Format
	// from and length are the options that find a clip in an Uncut file, if it has them.
	from, length string
	// complaint is what it prints when it fails, if it still exits with 0.
	complaint string
}

var (
	// Without the padding, ffplay exits before the last of the sound has been heard.
	ffplay = program{name: "ffplay", options: "-nodisp -autoexit -loglevel fatal -af apad=pad_dur=0.3", from: "-ss", length: "-t", complaint: "Failed to open"}
	mpv    = program{name: "mpv", options: "--no-config --no-video --no-input-terminal --msg-level=all=error", from: "--start=", length: "--length="}
)

func (p program) play(ctx context.Context, j job) error {
	path, err := exec.LookPath(p.name)
	if err != nil || p.formats != nil && !slices.Contains(p.formats, j.Format) {
		return errUnable
	}
	arguments := strings.Fields(p.options)
	if j.Uncut {
		arguments = append(arguments, timeOption(p.from, j.begin)...)
	}
	if j.Uncut && j.end > 0 {
		arguments = append(arguments, timeOption(p.length, j.end-j.begin)...)
	}
	// The path is absolute, so it cannot be taken for an option.
	command := exec.CommandContext(ctx, path, append(arguments, j.path)...)
	command.WaitDelay = time.Second
	command.SysProcAttr = processAttributes()
	// A signal at the parent's death goes by the thread that started the child.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	output, err := command.CombinedOutput()
	said := strings.TrimSpace(string(output))
	switch {
	case err == nil && (p.complaint == "" || !strings.Contains(said, p.complaint)):
		return nil
	case said == "":
		return fmt.Errorf("%s: %w", p.name, err)
	}
	return errors.New(p.name + ": " + strings.ToValidUTF8(said[strings.LastIndexByte(said, '\n')+1:], ""))
}

func timeOption(name string, d time.Duration) []string {
	seconds := strconv.FormatFloat(d.Seconds(), 'f', 3, 64)
	if strings.HasSuffix(name, "=") {
		return []string{name + seconds}
	}
	return []string{name, seconds}
}
