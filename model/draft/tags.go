package draft

import (
	"context"
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
)

// WriteTags has the save write the album, artist, title, track and year into each MP3 file that the
// book plays, as one undo step. It needs the Contents, and fails if there is no file that can be tagged.
func (d *Draft) WriteTags() error {
	switch locked := d.lockedTags(); {
	case len(d.taggable()) > 0:
	case len(locked) > 0:
		return &msg.Error{Text: lockedNote(locked)}
	default:
		return msg.Err("tags.none")
	}
	if !d.state.WritesTags() {
		d.change(Step{Label: msg.New("tags.step")}, func() { d.state.Repair(book.Repair{Kind: book.WriteTags}) })
	}
	return nil
}

func (d *Draft) taggable() []string { return recordingsIn(d.contents, (*evidence.Recording).Taggable) }

func (d *Draft) lockedTags() []string {
	return recordingsIn(d.contents, func(r *evidence.Recording) bool { return r.TagLocked && r.Track > 0 })
}

func lockedNote(names []string) msg.Text {
	return msg.Count("tags.locked", len(names), "names", msg.List(names, 3))
}

// recordingsIn names the audio files that pass a test.
func recordingsIn(c *book.Contents, test func(*evidence.Recording) bool) []string {
	if c == nil {
		return nil
	}
	var names []string
	recordings := private.Of(c).Recordings
	for i := range recordings {
		if test(&recordings[i]) {
			names = append(names, recordings[i].ShortName)
		}
	}
	return names
}

// tagChanges words the repairs of audio files. An album that follows the title is a copy, and is not listed apart.
func tagChanges(s *book.State, c *book.Contents) []Change {
	if s.WritesTags() {
		names := recordingsIn(c, (*evidence.Recording).Taggable)
		return []Change{{Label: msg.N("tags.change", len(names)), New: msg.T("tags.values")}}
	}
	aligned := map[string]bool{}
	for _, r := range s.Repairs {
		aligned[r.File] = aligned[r.File] || r.Kind == book.AlignAlbum
	}
	var first *evidence.Recording
	names := recordingsIn(c, func(r *evidence.Recording) bool {
		if first == nil && aligned[r.Name] {
			first = r
		}
		return aligned[r.Name]
	})
	if first == nil {
		return nil
	}
	return []Change{{Label: msg.N("change.inFiles", len(names), "what", msg.T("tags.album"), "first", names[0]), Old: first.Album, New: first.AlbumAfter(s.Albums())}}
}

// tagNotices names the files whose tags should change and cannot.
func (d *Draft) tagNotices() []Notice {
	locked := d.lockedTags()
	if len(locked) > 0 && !d.state.WritesTags() {
		albumOf := d.state.Albums()
		locked = recordingsIn(d.contents, func(r *evidence.Recording) bool {
			return r.TagLocked && r.IsMPEG() && albumOf(r.Name, r.Album, r.Track > 0) != r.Album
		})
	}
	if len(locked) == 0 {
		return nil
	}
	return []Notice{{nil, lockedNote(locked)}}
}

// dropIdleTags takes back a request for tags that the files have already, so that it earns no stamp or revision.
func (d *Draft) dropIdleTags(ctx context.Context) error {
	if !d.state.WritesTags() {
		return nil
	}
	plan, err := d.state.Plan(ctx, d.currentView())
	if err == nil && len(plan.Files) == 0 {
		d.state.Repairs = slices.DeleteFunc(slices.Clone(d.state.Repairs), func(r book.Repair) bool { return r.Kind == book.WriteTags })
	}
	return err
}
