package book

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/audio"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/id3"
	"dtbmeta/model/internal/patch"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// The repairs of audio files.
const (
	WriteTags  RepairKind = "tags"  // every track gets the album, artist, title, track and year; it has no File
	AlignAlbum RepairKind = "album" // the album of the audio file follows the title
)

// WritesTags reports whether the edits have the repair WriteTags.
func (e Edits) WritesTags() bool { return slices.Contains(e.Repairs, Repair{Kind: WriteTags}) }

// Albums returns a function that gives the album that an MP3 file will have once the state is saved, from its
// name within the Location's Root, its album now, and whether it is in the reading order.
// An album is a copy of the title that it equalled, and follows it.
func (s *State) Albums() func(file, album string, track bool) string {
	f, title, all := s.Schema.Field(catalog.Title), id3.Fit(s.Value(catalog.Title)), s.WritesTags()
	follows, aligned := map[string]string{}, map[string]bool{}
	for _, original := range slices.Backward(s.Book.Items) {
		if s.FieldOf(original) != f || original.Blank() {
			continue
		}
		if item, ok := s.Item(original.ID); ok && item.Value != original.Value && !item.Blank() && s.FieldOf(item) == f {
			follows[id3.Fit(catalog.OneLine(original.Value))] = id3.Fit(f.Clean(item.Value))
		}
	}
	for _, r := range s.Repairs {
		aligned[r.File] = aligned[r.File] || r.Kind == AlignAlbum
	}
	return func(file, album string, track bool) string {
		if all && track || aligned[file] {
			return cmp.Or(title, album)
		}
		return cmp.Or(follows[catalog.OneLine(album)], album)
	}
}

// planTags works out the changes to the tags of the audio files.
func (s *State) planTags(ctx context.Context, files store.Store, c *Contents) ([]FileChange, error) {
	if c == nil || len(private.Of(c).Recordings) == 0 {
		return nil, nil
	}
	recordings := private.Of(c).Recordings
	wanted, albumOf := make([]id3.Values, len(recordings)), s.Albums()
	if s.WritesTags() {
		if err := s.describeTracks(ctx, c, wanted); err != nil {
			return nil, err
		}
	}
	var changes []FileChange
	for i := range recordings {
		r := &recordings[i]
		if album := r.AlbumAfter(albumOf); album != r.Album {
			wanted[i][id3.Album] = album
		}
		if wanted[i] == (id3.Values{}) {
			continue
		}
		edits, err := s.Book.tagEdits(files, r, wanted[i])
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if edits != nil {
			changes = append(changes, tagChange(r.ShortName, r.Name, edits, r.Size))
		}
	}
	return changes, nil
}

func (b *Book) tagEdits(files store.Store, r *evidence.Recording, values id3.Values) (patch.Edits, error) {
	f, err := files.Open(r.Name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	tag, err := audio.TagOf(f)
	if err == nil && (f.Size() != r.Size || tag.Values[id3.Album] != r.Album) {
		err = msg.Wrap(ErrChanged, "book.changed", "path", b.Location.pathOf(r.Name))
	}
	return tag.Set(values), msg.IO(b.Location.pathOf(r.Name), err)
}

// describeTracks fills in all but the album. A track in which no heading starts goes on with the last that did.
func (s *State) describeTracks(ctx context.Context, c *Contents, wanted []id3.Values) error {
	outline, err := s.Book.Outline(ctx, c)
	if err != nil {
		return err
	}
	first, last := map[string]string{}, map[string]string{}
	for _, h := range outline.Headings {
		first[h.track], last[h.track] = cmp.Or(first[h.track], h.Text), cmp.Or(h.Text, last[h.track])
	}
	tracks := 0
	for _, r := range private.Of(c).Recordings {
		tracks = max(tracks, r.Track)
	}
	artist, year, current := strings.Join(s.Values(catalog.Creator), "; "), s.year(), s.Value(catalog.Title)
	for i, r := range private.Of(c).Recordings {
		if r.Taggable() {
			wanted[i] = id3.Values{
				id3.Artist: artist, id3.Title: s.respoken(cmp.Or(first[r.Name], current)), id3.Track: fmt.Sprintf("%d/%d", r.Track, tracks), id3.Year: year,
			}
		}
		current = cmp.Or(last[r.Name], current)
	}
	return nil
}

// respoken returns a heading as this save leaves it, since the title's heading may be changed in the same one.
func (s *State) respoken(heading string) string {
	for _, r := range slices.Backward(s.Repairs) {
		if spots := s.Book.Main.Spots; r.Kind == SetSpot && r.File == s.Book.Main.Name && r.Spot >= 0 && r.Spot < len(spots) &&
			spots[r.Spot].Kind == SpokenTitle && catalog.OneLine(spots[r.Spot].Value) == heading {
			return r.Value
		}
	}
	return heading
}

// year is that of the first date that starts with one.
func (s *State) year() string {
	for _, date := range s.Values(catalog.Date) {
		if rest := strings.TrimLeft(date, "0123456789"); len(date)-len(rest) == 4 {
			return date[:4]
		}
	}
	return ""
}

// Resized returns the item that states the book's size, with its value after the changes to files, if their tags alter it.
// They add to what is stated, which keeps to the producer's way of counting and leaves a wrong size wrong.
func (s *State) Resized(changes []FileChange) (Item, bool) {
	var growth int64
	for _, f := range changes {
		growth += f.edits.Growth()
	}
	kilobytes, f := int64(math.Round(float64(growth)/1024)), s.Schema.Field(catalog.KByteSize)
	if f == nil || kilobytes == 0 {
		return Item{}, false
	}
	for _, item := range s.Of(f) {
		if stated, err := strconv.ParseInt(catalog.OneLine(item.Value), 10, 62); err == nil && stated > 0 {
			item.Value = strconv.FormatInt(stated+kilobytes, 10)
			return item, true
		}
	}
	return Item{}, false
}

// tagChange returns the change to an audio file of that size.
func tagChange(name, stored string, edits patch.Edits, size int64) FileChange {
	c := FileChange{Name: name, stored: stored, edits: edits, size: size}
	for _, e := range edits {
		c.Old, c.New = append(c.Old, e.Old...), append(c.New, e.New...)
	}
	return c
}

func (c FileChange) tagDiff() string {
	lines := func(side func(patch.Edit) []byte) string {
		var values id3.Values
		for _, e := range c.edits {
			for field, value := range id3.ValuesIn(side(e)) {
				values[field] = cmp.Or(values[field], value)
			}
		}
		var out strings.Builder
		for field, id := range [...]string{id3.Album: "tag.album", id3.Artist: "tag.artist", id3.Title: "tag.title", id3.Track: "tag.track", id3.Year: "tag.year"} {
			if values[field] != "" {
				out.WriteString(msg.T(id, "value", catalog.OneLine(values[field])) + "\n")
			}
		}
		return out.String()
	}
	return udiff.Unified("a/"+c.Name, "b/"+c.Name, lines(func(e patch.Edit) []byte { return e.Old }), lines(func(e patch.Edit) []byte { return e.New }))
}
