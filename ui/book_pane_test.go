package ui

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/assets"
	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

func sampleCopy(t *testing.T) string {
	dir := t.TempDir()
	files, err := fs.Sub(assets.Samples, "samples/daisy202")
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestALineOfTheBookBecomesAValueInOneStep(t *testing.T) {
	dir := sampleCopy(t)
	d := sit(t, dir)
	d.ctrl(fyne.KeyB)
	d.Want("Opening pages", "The Fog", "0:00:00", "This is a sample")
	d.Keys(fyne.KeyEnd)
	d.Want("On the night of the great fog")
	d.WantNot("This is a sample")

	d.Keys(fyne.KeyTab, fyne.KeyReturn)
	d.Type("subject, as\n")
	d.Want("Subject now has “The Fog”", "1 unsaved change")
	d.Press(kit.CtrlShift(fyne.KeyB))
	d.Type("title\n")
	d.ctrl(fyne.KeyZ)
	d.Want("1 unsaved change")
	d.ctrl(fyne.KeyS)
	wantIn(t, fileText(t, dir, "ncc.html"), `content="Lighthouses"`, `name="dc:subject" content="The Fog"`, `name="dc:title" content="The Lighthouse Cat`)
	d.Want("On the night of the great fog")

	d.Keys(fyne.KeyF8)
	d.WantNot("Opening pages")
}

// withPlayer installs as the only player a script that notes each start, and plays for ever.
func withPlayer(t *testing.T) (starts func() int) {
	if runtime.GOOS != "linux" {
		t.Skip("the player is a shell script")
	}
	dir := t.TempDir()
	notes := filepath.Join(dir, "starts")
	script := "#!/bin/sh\nPATH='" + os.Getenv("PATH") + "'\nprintf x >>'" + notes + "'\nexec sleep 600\n"
	if err := os.WriteFile(filepath.Join(dir, "mpg123"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	return func() int {
		marks, _ := os.ReadFile(notes)
		return len(marks)
	}
}

func TestAKeyPlaysAndStops(t *testing.T) {
	starts := withPlayer(t)
	d := sit(t, sampleCopy(t))
	for n, stop := range []kit.Key{kit.Bare(fyne.KeyF2), kit.Ctrl(fyne.KeyW)} {
		d.NoWait = true
		d.Keys(fyne.KeyF2)
		for deadline := time.Now().Add(time.Minute); starts() == n && time.Now().Before(deadline); {
			time.Sleep(10 * time.Millisecond)
		}
		d.Press(stop)
		d.NoWait = false
		d.Settle()
		kittest.Equal(t, starts(), n+1)
		d.WantNot("Could not play")
	}
}

func TestWhatCannotBePlayedIsSaid(t *testing.T) {
	d := sit(t, booktest.Daisy202(t).Delete("audio.mp3").Folder())
	d.Keys(fyne.KeyF3)
	d.Want("no recording of that")
	d.Keys(fyne.KeyF2)
	d.Want("Could not play", "missing")
}
