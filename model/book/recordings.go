package book

import (
	"context"
	"slices"

	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/id3"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// recordingsOf lists the files that are played and are there: the tracks in order, and then the others.
func (b *Book) recordingsOf(c *Contents) []evidence.Recording {
	// A note may be played early, from the middle of a later file. So a file that opens a SMIL file has its place there.
	opens := map[string]bool{}
	for _, d := range c.Documents[:c.Playing] {
		if plays := private.Of(d).Plays; len(plays) > 0 {
			opens[plays[0].File] = true
		}
	}
	var recordings []evidence.Recording
	places := map[string]int{}
	for i, d := range c.Documents {
		for n, play := range private.Of(d).Plays {
			if _, listed := places[play.File]; listed || play.File == "" || n > 0 && opens[play.File] {
				continue
			}
			places[play.File], recordings = len(recordings), append(recordings, evidence.Recording{Name: play.File})
			if i < c.Playing {
				recordings[len(recordings)-1].Track = len(recordings)
			}
		}
	}
	for _, d := range c.Documents {
		for _, play := range private.Of(d).Plays {
			if at, ok := places[play.File]; ok {
				r := &recordings[at]
				if r.Played += play.Time; play.End > r.Reach {
					r.Reach, r.ReachedBy, r.ReachLine = play.End, b.ShortName(d), play.Line
				}
			}
		}
	}
	return recordings
}

// probeAudio measures each audio file from a few places in it.
func (b *Book) probeAudio(ctx context.Context, s store.Store, c *Contents) {
	found := private.Of(c)
	if found.Recordings = b.recordingsOf(c); len(found.Recordings) == 0 {
		return
	}
	files := b.watch(ctx, s)
	for i := range found.Recordings {
		r := &found.Recordings[i]
		r.ShortName = b.Location.short(r.Name)
		measureAudio(r, files, audio.Probe)
		// What would be an error is not left to an estimate.
		if r.Short() && r.IsMPEG() && !r.Cut && r.Gap.Bytes == 0 {
			measureAudio(r, files, audio.Walk)
		}
		if r.Size == 0 && r.Err == nil {
			found.Structure.EmptyAudio = append(found.Structure.EmptyAudio, r.ShortName)
		}
	}
	c.noteAudioFormats()
}

func measureAudio(r *evidence.Recording, s store.Store, how func(audio.File) (audio.Facts, id3.Tag, error)) {
	f, err := s.Open(r.Name)
	if r.Err = err; err != nil {
		return
	}
	defer f.Close()
	var tag id3.Tag
	r.Facts, tag, r.Err = how(f)
	r.Size, r.Album, r.AlbumGuessed, r.TagLocked = f.Size(), tag.Values[id3.Album], tag.Guessed[id3.Album], tag.Locked
}

// noteAudioFormats lets what a file holds overrule its name.
func (c *Contents) noteAudioFormats() {
	var formats []string
	overruled := false
	for _, r := range private.Of(c).Recordings {
		format := audioFormat(r.Name)
		if held := string(r.Format); held != format && format != "" && (r.Format == audio.MP3 || r.Format == audio.WAV || r.Format == audio.MP4) {
			format, overruled = held, true
		}
		formats = append(formats, format)
	}
	if overruled {
		slices.Sort(formats)
		c.Media.AudioFormats = slices.Compact(formats)
	}
}
