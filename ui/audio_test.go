package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
)

// withHole has damage that only a deep check finds.
func withHole(t *testing.T) *booktest.Book {
	long := booktest.MP3(300)
	return booktest.Daisy202(t).Put("audio.mp3", long[:100_000]+strings.Repeat("\x00", 8192)+long[108_192:])
}

func TestAllTheAudioIsCheckedOnRequest(t *testing.T) {
	d := sit(t, withHole(t).Folder())
	d.Menu("Book", "Check all the audio")
	d.Want("further faults were found", "audio.mp3 has 8 KB of zeros")
}

func TestTheBookPaneSaysHowTheAudioIsEncoded(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Folder())
	d.app.editor.ShowBook()
	d.Settle()
	d.Want("MP3, 22.05 kHz, mono, 32 kbit/s; 1 file, 00:00:10")
}

func TestTagsAreWrittenByASaveAndTakenBack(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Folder()
	d := sit(t, dir)
	d.Menu("Book", "Write audio tags…")
	d.Keys(fyne.KeyReturn)
	d.Press(kit.Ctrl(fyne.KeyS))
	d.Want("Tags of 1 audio file")
	d.Keys(fyne.KeyReturn)
	d.Want("Saved audio.mp3")
	if !strings.Contains(booktest.Read(t, dir)["audio.mp3"], booktest.Creator) {
		t.Error("the file has no artist")
	}
	d.app.editor.Restore()
	d.Settle()
	d.Want("Artist: " + booktest.Creator)
	d.Keys(fyne.KeyReturn)
	b.Expect(dir)
}

func TestALibrarysAudioIsCheckedAndTagged(t *testing.T) {
	root := t.TempDir()
	dir := withHole(t).FolderAt(filepath.Join(root, "a"))
	booktest.NIMAS(t).FolderAt(filepath.Join(root, "b"))
	d := sit(t, root)
	d.Menu("Book", "Check all the audio")
	d.Keys(fyne.KeyReturn)
	d.Want("audio.mp3 has 8 KB of zeros")
	d.Keys(fyne.KeyEscape)

	d.Menu("Book", "Write audio tags…")
	d.Keys(fyne.KeyReturn)
	d.Want("Tags of 1 audio file", "nothing to tag")
	d.Keys(fyne.KeyReturn)
	if !strings.HasPrefix(booktest.Read(t, dir)["audio.mp3"], "ID3") {
		t.Error("the file has no tag")
	}
}
