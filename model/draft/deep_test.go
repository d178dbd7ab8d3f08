package draft_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/internal/meter"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/private"
)

func TestTheDeepCheckFindsAHoleThatLastsPastASave(t *testing.T) {
	booktest.Home(t)
	long := booktest.MP3(300)
	path := booktest.Daisy202(t).Put("audio.mp3", long[:100_000]+strings.Repeat("\x00", 8192)+long[108_192:]).Folder()
	d := dt.Load(t, path)
	dt.Equal(t, dt.Findings(d), "")

	stopped, stop := context.WithCancel(t.Context())
	if _, err := d.CheckAudio(meter.With(stopped, func(int64, int64) { stop() })); !errors.Is(err, context.Canceled) || private.Of(d.Contents()).DeepFaults {
		t.Errorf("a stopped check gave %v", err)
	}
	var percents []int
	found, err := d.CheckAudio(meter.With(t.Context(), meter.Percent(func(percent int) { percents = append(percents, percent) })))
	if err != nil || len(found) != 1 || len(percents) < 10 || percents[len(percents)-1] != 100 {
		t.Fatalf("found %v, %v, with the progress %v", found, err, percents)
	}
	dt.Equal(t, strings.HasPrefix(found[0].Text.String(), "audio.mp3 has 8 KB of zeros in place of audio at 0:00:25.0"), "true")

	dt.Set(t, d, "subject", "Salt")
	s := d.Prepare(draft.SaveOptions{})
	dt.Must(t, s.Write(t.Context()))
	d, err = s.Next(d)
	dt.Must(t, err)
	dt.Equal(t, dt.Findings(d), "warning audio-zeroed")
}

func TestTheDeepCheckHoldsAudioAgainstItsZipsChecksum(t *testing.T) {
	b := booktest.Daisy202(t)
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range b.Files {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		dt.Must(t, err)
		_, _ = io.WriteString(member, content)
	}
	dt.Must(t, archive.Close())
	data.Bytes()[bytes.Index(data.Bytes(), []byte(b.Files["audio.mp3"]))+50]++
	path := filepath.Join(t.TempDir(), "book.zip")
	booktest.Write(t, path, data.String())
	dt.Equal(t, dt.Findings(dt.Load(t, path)), "")
	dt.Equal(t, dt.Findings(dt.LoadWith(t, path, draft.Options{Deep: true})), "error file-unreadable")
}
