package book

import (
	"io"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
)

func TestAudioIsUnpackedNoFurtherThanTheLimit(t *testing.T) {
	made := booktest.Daisy202(t)
	b := &Book{Location: Location{Root: made.Zip(), Entry: made.Entry, Zip: true}}
	s, err := b.Location.open()
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for unpacked, refused := range map[int64]bool{0: false, leastUnpacked - 100: true} {
		files := b.watch(t.Context(), s)
		files.unpacked = unpacked
		f, err := files.Open("audio.mp3")
		if err != nil {
			t.Fatal(err)
		}
		_, err = io.Copy(io.Discard, f)
		if f.Close(); (err != nil && strings.Contains(err.Error(), "beyond the limit")) != refused {
			t.Errorf("after %d bytes: %v", unpacked, err)
		}
	}
}
