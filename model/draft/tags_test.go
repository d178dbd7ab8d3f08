package draft_test

import (
	"bufio"
	"crypto/md5"
	"fmt"
	"maps"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/id3"
)

var track = booktest.MP3(10)

// inTracks gives each part of a book an audio file, named against the reading order: part 1 plays c.mp3.
func inTracks(b *booktest.Book) *booktest.Book {
	var items string
	for n, name := range []string{"c.mp3", "b.mp3", "a.mp3"} {
		b.Replace(fmt.Sprintf("part%d.smil", n+1), "audio.mp3", name).Put(name, track)
		items += fmt.Sprintf(`<item id="a%d" href="%s" media-type="audio/mpeg" />`, n, name)
	}
	if b.Delete("audio.mp3"); b.Entry == "ncc.html" {
		return b.Set("ncc:files", "9")
	}
	return b.Replace(b.Entry, `<item id="audio" href="audio.mp3" media-type="audio/mpeg" />`, items)
}

// tagIn returns a file's values, and fails unless the audio after them is as it was.
func tagIn(t *testing.T, path, name string) string {
	t.Helper()
	data := booktest.Read(t, path)[name]
	tag := id3.Read(bufio.NewReader(strings.NewReader(data)))
	if data[tag.Size:] != track {
		t.Errorf("the audio of %s changed", name)
	}
	return strings.Join(tag.Values[:], "|")
}

func tagged(t *testing.T, path string) *draft.Draft {
	t.Helper()
	d := dt.Load(t, path)
	dt.Must(t, d.WriteTags())
	return dt.Save(t, d)
}

func TestTagsAreWrittenInReadingOrderAndTakenBack(t *testing.T) {
	booktest.Home(t)
	for first, b := range map[string]*booktest.Book{booktest.Title: inTracks(booktest.Daisy202Of(t, 3)), "Chapter 1": inTracks(booktest.Z2005Of(t, 3))} {
		b.Add(map[bool]string{true: "dc:creator", false: "dc:Creator"}[b.Entry == "ncc.html"], "Sköld, Eva").Put("unused.mp3", track).
			Put("b.mp3", booktest.Tag("TALB", booktest.Title, "TCON", "Speech", "TIT2", "Track 2")+track)
		for _, path := range []string{b.Folder(), b.Zip()} {
			d := tagged(t, path)
			dt.Equal(t, tagIn(t, path, "c.mp3"), "The Salt Road|Marsh, Edda; Sköld, Eva|"+first+"|1/3|2021")
			dt.Equal(t, tagIn(t, path, "b.mp3"), "The Salt Road|Marsh, Edda; Sköld, Eva|Chapter 2|2/3|2021")
			dt.Equal(t, tagIn(t, path, "unused.mp3"), "||||")
			dt.Equal(t, strings.Contains(booktest.Read(t, path)["b.mp3"], "TCON"), "true")

			earlier, err := book.Restore(d.Book().Location, "")
			dt.Must(t, err)
			b.Expect(path)
			if diff := earlier.Files[1].Diff(); !strings.Contains(diff, "-Title: Chapter 2\n") || !strings.Contains(diff, "+Title: Track 2\n") {
				t.Errorf("the restore is shown as\n%s", diff)
			}
		}
	}
}

func TestATrackIsPlacedAndNamedByItsSection(t *testing.T) {
	booktest.Home(t)
	clip := func(name string) string {
		return `<par><audio src="` + name + `" clip-begin="npt=1s" clip-end="npt=2s" /></par>`
	}
	// Part 1 plays a note from the last file, and goes on in a file that has no heading.
	path := inTracks(booktest.Daisy202Of(t, 3)).Replace("part1.smil", "</seq>", clip("a.mp3")+clip("more.mp3")+"</seq>").Put("more.mp3", track).Folder()
	tagged(t, path)
	dt.Equal(t, tagIn(t, path, "more.mp3"), "The Salt Road|Marsh, Edda|The Salt Road|2/4|2021")
	dt.Equal(t, tagIn(t, path, "a.mp3"), "The Salt Road|Marsh, Edda|Chapter 3|4/4|2021")
}

func TestAnAlbumFollowsTheTitleThatItEqualled(t *testing.T) {
	booktest.Home(t)
	b := inTracks(booktest.Daisy202Of(t, 3)).Put("c.mp3", booktest.Tag("TALB", booktest.Title)+track).Put("b.mp3", booktest.Tag("TALB", "Sea stories")+track)
	for _, path := range []string{b.Folder(), b.Zip()} {
		d := dt.Load(t, path)
		dt.Set(t, d, "title", "Соль")
		dt.Equal(t, d.Findings()[0].Files, "[b.mp3]")
		dt.Save(t, d)
		dt.Equal(t, tagIn(t, path, "c.mp3")+tagIn(t, path, "b.mp3"), "Соль||||Sea stories||||")
		dt.Equal(t, booktest.Read(t, path)["a.mp3"] == track, "true")
	}
}

func TestTagsBringTheSizeAndTheChecksumsInStep(t *testing.T) {
	booktest.Home(t)
	sums := func(files map[string]string) string {
		return fmt.Sprintf("%x  a.mp3\n%x  ncc.html\n", md5.Sum([]byte(files["a.mp3"])), md5.Sum([]byte(files["ncc.html"])))
	}
	b := inTracks(booktest.Daisy202Of(t, 3)).Set("ncc:kByteSize", "123")
	b.Put("sums.md5", sums(b.Files))
	for _, path := range []string{b.Folder(), b.Zip()} {
		d := dt.Load(t, path)
		dt.Must(t, d.WriteTags())
		s := d.Prepare(draft.SaveOptions{})
		dt.Must(t, s.Write(t.Context()))
		files := booktest.Read(t, path)
		dt.Equal(t, files["sums.md5"], sums(files))
		dt.Equal(t, strings.Contains(files["ncc.html"], `kByteSize" content="126"`), "true")
		dt.Equal(t, s.Changes[0].Old+" "+s.Changes[0].New+"; "+s.Changes[1].Label, "123 126; Tags of 3 audio files")
	}
}

func TestTagsThatAreThereAlreadyEarnNoRevision(t *testing.T) {
	booktest.Home(t)
	path := inTracks(booktest.Z2005Of(t, 3)).Folder()
	d := tagged(t, path)
	before := booktest.Read(t, path)
	dt.Must(t, d.WriteTags())
	dt.SaveWith(t, d, draft.SaveOptions{RaiseRevision: true})
	dt.Equal(t, maps.Equal(before, booktest.Read(t, path)), "true")
}

func TestWhatCannotBeTaggedIsNamedAndLeftAlone(t *testing.T) {
	booktest.Home(t)
	old := "ID3\x02\x00\x00\x00\x00\x00\x14TAL\x00\x00\x0e\x00" + booktest.Title + track
	path := inTracks(booktest.Daisy202Of(t, 3)).Put("b.mp3", old).Folder()
	d := dt.Load(t, path)
	dt.Set(t, d, "title", "Another")
	for range 2 {
		notices := d.Notices()
		dt.Equal(t, strings.HasPrefix(notices[len(notices)-1].Text.String(), "The tag of b.mp3 is damaged or of an old"), "true")
		dt.Must(t, d.WriteTags())
	}
	dt.Save(t, d)
	dt.Equal(t, booktest.Read(t, path)["b.mp3"] == old, "true")

	dt.Refused(t, dt.Load(t, booktest.Daisy202(t).Put("audio.mp3", old).Folder()).WriteTags(), "audio.mp3")
	dt.Refused(t, dt.Load(t, booktest.Daisy202(t).Delete("*.mp3").Folder()).WriteTags(), "nothing to tag")
}

func TestAnAudioFileThatChangedMeanwhileStopsTheSave(t *testing.T) {
	booktest.Home(t)
	b := inTracks(booktest.Daisy202Of(t, 3))
	path := b.Folder()
	d := dt.Load(t, path)
	dt.Must(t, d.WriteTags())
	s := d.Prepare(draft.SaveOptions{})
	dt.Must(t, s.Plan(t.Context()))
	b.Put("a.mp3", booktest.Tag("TALB", "Theirs")+track).FolderAt(path)
	dt.Refused(t, s.Write(t.Context()), "a.mp3")
	b.Expect(path)
}
