package book

import (
	"context"
	"io"
	"slices"

	"dtbmeta/internal/meter"
	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/checksums"
	"dtbmeta/model/internal/id3"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// MeasureDeep reads every audio file from end to end, and returns the contents with what it finds. It writes nothing.
func (b *Book) MeasureDeep(ctx context.Context, quick *Contents) (*Contents, error) {
	s, err := b.Location.open()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	c := *quick
	deep, probed := private.Of(&c), private.Of(quick)
	deep.Recordings = slices.Clone(probed.Recordings)
	var done, total int64
	for _, r := range deep.Recordings {
		total += r.Size
	}
	if len(deep.Sums) > 0 {
		total *= 2 // the files are read again for their checksums
	}
	files, tell := b.watch(ctx, s), meter.From(ctx)
	files.advance = func(bytes int64) {
		done = min(done+bytes, total)
		tell(done, total)
	}
	for i := range deep.Recordings {
		r := &deep.Recordings[i]
		measureAudio(r, files, walkToEnd)
		was := probed.Recordings[i]
		deep.DeepFaults = deep.DeepFaults || r.Gap != was.Gap || r.Short() != was.Short() || r.Err != nil && was.Err == nil
	}
	deep.Sums = b.checkSums(ctx, files, &c, true)
	deep.DeepFaults = deep.DeepFaults || !slices.EqualFunc(deep.Sums, probed.Sums, func(a, b checksums.Report) bool { return len(a.Wrong) == len(b.Wrong) })
	return &c, ctx.Err()
}

// walkToEnd reads a file as a stream, at whose end a zip checks the member's checksum.
func walkToEnd(f audio.File) (audio.Facts, id3.Tag, error) {
	stream := &forward{File: f.(store.File)}
	facts, tag, err := audio.Walk(stream)
	if err == nil && f.Size() <= audio.MaxSize {
		_, err = io.Copy(io.Discard, stream)
	}
	return facts, tag, err
}

// forward answers reads at rising offsets from a file's stream.
type forward struct {
	store.File
	at int64
}

func (f *forward) ReadAt(to []byte, at int64) (int, error) {
	if _, err := io.CopyN(io.Discard, f.File, at-f.at); err != nil {
		return 0, err
	}
	n, err := io.ReadFull(f.File, to)
	f.at = at + int64(n)
	return n, err
}
