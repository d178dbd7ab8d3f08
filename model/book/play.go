package book

import (
	"context"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/player"
	"dtbmeta/model/internal/store"
)

// Clip is a stretch of one of a book's audio files.
type Clip struct {
	// File is the file's name within the Location's Root, or "" if it is missing.
	File string
	// End is 0 for a clip that runs to the end of the file.
	Begin, End time.Duration
}

// Play has the system play clips, one after another. It returns when they are over, or with nil when the context is done.
func (b *Book) Play(ctx context.Context, clips ...Clip) error {
	files, err := b.Location.open()
	if err != nil {
		return err
	}
	defer files.Close()
	for _, clip := range joinClips(clips) {
		if err := b.play(ctx, files, clip); err != nil || ctx.Err() != nil {
			return err
		}
	}
	return nil
}

func (b *Book) play(ctx context.Context, files store.Store, clip Clip) error {
	if clip.File == "" {
		return msg.Err("play.missing")
	}
	f, err := files.Open(clip.File)
	if err != nil {
		return err
	}
	defer f.Close()
	return player.Play(ctx, f, b.Location.pathOf(clip.File), clip.Begin, clip.End)
}

// joinClips makes one of clips that follow each other in a file, since starting a player leaves a gap.
func joinClips(clips []Clip) []Clip {
	const seamless = 20 * time.Millisecond
	var joined []Clip
	for _, clip := range clips {
		if n := len(joined) - 1; n >= 0 && joined[n].File == clip.File && joined[n].End > 0 && (clip.Begin-joined[n].End).Abs() <= seamless {
			joined[n].End = clip.End
		} else {
			joined = append(joined, clip)
		}
	}
	return joined
}
