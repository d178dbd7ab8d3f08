package book

import (
	"context"
	"slices"
	"time"

	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/id3"
	"dtbmeta/model/internal/store"
)

// clipSlack is how far past the end of its file a clip may run. Real books round by some milliseconds.
const clipSlack = 100 * time.Millisecond

// Recording is one of the audio files that a book plays, and what it was measured to be.
type Recording struct {
	// Name is the file's name within the Location's Root, and ShortName as seen from the book's folder.
	Name, ShortName string
	Size            int64
	audio.Facts
	// Err is why the file could not be read.
	Err error
	// Reach is the latest end of a clip in it, and ReachedBy and ReachLine say where that clip is.
	Reach     time.Duration
	ReachedBy *Document
	ReachLine int
	// Track is its place in the reading order, from 1. It is 0 for a file that only the NCX or a resource file plays.
	Track int
	// Album is that of its ID3 tag. AlbumGuessed is set when the tag does not say how to decode it.
	Album        string
	AlbumGuessed bool
	// TagLocked is set when its tag is of a kind that is left alone.
	TagLocked bool
}

// Short reports whether a clip runs past the end of the audio.
func (r *Recording) Short() bool { return r.Measured && r.Reach > r.Length+r.Padding+clipSlack }

// recordingsOf lists the files that are played and are there: the tracks in order, and then the others.
func recordingsOf(c *Contents) []Recording {
	// A note may be played early, from the middle of a later file. So a file that opens a SMIL file has its place there.
	opens := map[string]bool{}
	for _, d := range c.Documents[:c.Playing] {
		if len(d.Plays) > 0 {
			opens[d.Plays[0].File] = true
		}
	}
	var recordings []Recording
	places := map[string]int{}
	for i, d := range c.Documents {
		for n, play := range d.Plays {
			if _, listed := places[play.File]; listed || play.File == "" || n > 0 && opens[play.File] {
				continue
			}
			places[play.File], recordings = len(recordings), append(recordings, Recording{Name: play.File})
			if i < c.Playing {
				recordings[len(recordings)-1].Track = len(recordings)
			}
		}
	}
	for _, d := range c.Documents {
		for _, play := range d.Plays {
			if at, ok := places[play.File]; ok && play.End > recordings[at].Reach {
				recordings[at].Reach, recordings[at].ReachedBy, recordings[at].ReachLine = play.End, d, play.Line
			}
		}
	}
	return recordings
}

// probeAudio measures each audio file from a few places in it.
func (b *Book) probeAudio(ctx context.Context, s store.Store, c *Contents) {
	if c.Recordings = recordingsOf(c); len(c.Recordings) == 0 {
		return
	}
	files := b.watch(ctx, s)
	for i := range c.Recordings {
		r := &c.Recordings[i]
		r.ShortName = b.Location.short(r.Name)
		r.measure(files, audio.Probe)
		// What would be an error is not left to an estimate.
		if r.Short() && r.isMPEG() && !r.Cut && r.Gap.Bytes == 0 {
			r.measure(files, audio.Walk)
		}
		if r.Size == 0 && r.Err == nil {
			c.Structure.EmptyAudio = append(c.Structure.EmptyAudio, r.ShortName)
		}
	}
	c.noteAudioFormats()
}

func (r *Recording) measure(s store.Store, how func(audio.File) (audio.Facts, id3.Tag, error)) {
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
	for _, r := range c.Recordings {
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
