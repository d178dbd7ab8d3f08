package main

import (
	"context"

	"dtbmeta/internal/meter"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

type shownAudio struct {
	Format     string  `json:"format"`
	Codec      string  `json:"codec,omitempty"`
	SampleRate int     `json:"sampleRate"`
	Channels   int     `json:"channels"`
	BitRate    int     `json:"bitRate"`
	Variable   bool    `json:"variable"`
	Files      int     `json:"files"`
	Seconds    float64 `json:"seconds"`
}

func audioOf(c *book.Contents) []shownAudio {
	var shown []shownAudio
	for _, k := range c.AudioKinds() {
		shown = append(shown, shownAudio{k.Format, k.Codec, k.SampleRate, k.Channels, k.BitRate, k.Variable, k.Files, float64(k.Length.Milliseconds()) / 1000})
	}
	return shown
}

func audioLines(c *book.Contents) []string {
	var lines []string
	for _, kind := range c.AudioKinds() {
		lines = append(lines, msg.T("audio.line", "kind", kind.String()))
	}
	return lines
}

// following has the bar show, in megabytes, how far the work under the context has come through one book's audio.
func (p *progress) following(ctx context.Context) context.Context {
	return meter.With(ctx, func(done, total int64) {
		if p.bar != nil && p.bar.GetMax() != int(total>>20) {
			p.clear()
			p.bar = nil // the book is being read again after its save
		}
		p.update(library.Progress{Done: int(done >> 20), Total: int(total >> 20)})
	})
}

// writeTags refuses a single book that has nothing to tag. One of several is skipped, or only noted if it gets other edits.
func writeTags(several, alone bool) library.Edit {
	if several && alone {
		return library.WriteTags
	}
	return func(d *draft.Draft) ([]msg.Text, error) {
		err := d.WriteTags()
		if err != nil && several {
			return []msg.Text{msg.Literal(err.Error())}, nil
		}
		return nil, err
	}
}
