package book

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

func TestClipsArePlayedFromAFolderOrAZipAndJoinedWhereTheyMeet(t *testing.T) {
	folder := t.TempDir()
	heard := filepath.Join(folder, "heard")
	if err := os.WriteFile(filepath.Join(folder, "paplay"), []byte("#!/bin/sh\nwc -c <\"$1\" >>'"+heard+"'\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	const name, s = "-a $(b).wav", time.Second
	made := booktest.Daisy202(t).Put(name, booktest.WAV(10))
	for _, l := range []Location{{Root: made.Folder(), Entry: made.Entry}, {Root: made.Zip(), Entry: made.Entry, Zip: true}} {
		booktest.Write(t, heard, "")
		b := &Book{Location: l}
		err := b.Play(t.Context(), Clip{name, s, 2 * s}, Clip{name, 2 * s, 3 * s}, Clip{name, 9 * s, 0}, Clip{})
		if sizes, _ := os.ReadFile(heard); string(sizes) != "32044\n16044\n" || err == nil || !strings.Contains(err.Error(), "missing") {
			t.Errorf("%s: played files of %q bytes, and then %v", l.Root, sizes, err)
		}
	}
}
