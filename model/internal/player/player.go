// Package player has the system decode and play a clip, since no decoder in Go gets every
// real book right. The clip is cut into a temporary file, so no player sees a name from a book.
package player

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
)

// job is a file to play.
type job struct {
	audio.Excerpt
	path string
	// begin and end are where the clip lies in an Uncut file. end is 0 for the file's end.
	begin, end time.Duration
	length     time.Duration
}

// player plays a job until its end or until the context is done.
type player func(context.Context, job) error

// grace is how much longer than its clip a player may take. With no sound device some never end.
var grace = 10 * time.Second

func (play player) bounded(ctx context.Context, j job) error {
	ctx, cancel := context.WithTimeout(ctx, j.length+grace)
	defer cancel()
	err := play(ctx, j)
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return msg.Err("play.stuck")
	}
	return err
}

// errUnable is the answer of a player that is not installed, or is not meant for a job.
var errUnable = errors.New("this player cannot be used")

// Play plays a file from begin to end, or to its own end if that is 0. It returns when the
// clip is over, or with nil when the context is done. Errors call the file shown.
func Play(ctx context.Context, f audio.File, shown string, begin, end time.Duration) error {
	temp, err := filepath.Abs(os.TempDir())
	if err == nil {
		temp, err = os.MkdirTemp(temp, "dtbmeta-clip-")
	}
	if err != nil {
		return msg.IO(os.TempDir(), err)
	}
	defer os.RemoveAll(temp)
	j, err := cut(stoppable{f, ctx}, temp, begin, end)
	switch {
	case ctx.Err() != nil:
		return nil
	case errors.Is(err, audio.ErrNotAudio):
		return msg.Wrap(err, "play.notAudio", "path", shown)
	case errors.Is(err, audio.ErrPastEnd):
		return msg.Wrap(err, "play.pastEnd", "path", shown)
	case err != nil:
		return msg.IO(temp, err)
	}
	var failure error
	for _, play := range players {
		switch err := play.bounded(ctx, j); {
		case err == nil || ctx.Err() != nil:
			return nil
		case failure == nil && !errors.Is(err, errUnable):
			failure = err
		}
	}
	if failure == nil {
		return msg.Err("play.noPlayer", "format", string(j.Format), "install", install(j.Format))
	}
	cause := strings.TrimRight(failure.Error(), ". ")
	if _, err := exec.LookPath(ffplay.name); err != nil {
		return msg.Wrap(failure, "play.failedInstall", "path", shown, "cause", cause, "install", install(""))
	}
	return msg.Wrap(failure, "play.failed", "path", shown, "cause", cause)
}

// cut names the file after what it holds, which is how some systems choose a decoder.
func cut(f audio.File, folder string, begin, end time.Duration) (job, error) {
	out, err := os.Create(filepath.Join(folder, "clip"))
	if err != nil {
		return job{}, err
	}
	excerpt, err := audio.Cut(out, f, begin, end)
	if err = errors.Join(err, out.Close()); err != nil {
		return job{}, err
	}
	extension, _, _ := strings.Cut(strings.ToLower(string(excerpt.Format)), "-")
	j := job{excerpt, out.Name() + "." + extension, begin, end, end - begin}
	if end <= 0 {
		facts, _, err := audio.Probe(f)
		if err != nil {
			return job{}, err
		}
		if j.length = facts.Length - begin; !facts.Measured {
			j.length = 24 * time.Hour
		}
	}
	return j, os.Rename(out.Name(), j.path)
}

// stoppable lets a stop take effect while a clip is sought far into a file.
type stoppable struct {
	audio.File
	ctx context.Context
}

func (s stoppable) ReadAt(to []byte, at int64) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.File.ReadAt(to, at)
}
