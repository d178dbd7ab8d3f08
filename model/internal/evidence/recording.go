package evidence

import (
	"time"

	"dtbmeta/model/internal/audio"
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
	// Played is the sum of the SMIL files' clips of it.
	Played time.Duration
	// Reach is the latest end of a clip in it, and ReachedBy and ReachLine say where that clip is.
	Reach     time.Duration
	ReachedBy string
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

// IsMPEG reports whether it is MP3 or MP2.
func (r *Recording) IsMPEG() bool { return r.Format == audio.MP3 || r.Format == audio.MP2 }

// Taggable reports whether writing the tags reaches the file.
func (r *Recording) Taggable() bool { return r.Track > 0 && r.IsMPEG() && !r.TagLocked }

// AlbumAfter returns the album that the file will have after a save, given what book.State.Albums returned.
func (r *Recording) AlbumAfter(albumOf func(file, album string, track bool) string) string {
	if r.TagLocked || !r.IsMPEG() {
		return r.Album
	}
	return albumOf(r.Name, r.Album, r.Track > 0)
}
