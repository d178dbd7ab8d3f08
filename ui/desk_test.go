package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/msg"
)

// desk is the window under test, as a user sits at it.
type desk struct {
	*kittest.UI
	t   testing.TB
	app *app
}

// sit opens the window on a path, for a user who has no settings yet.
func sit(t testing.TB, path string) *desk {
	t.Helper()
	booktest.Home(t)
	return sitAgain(t, path)
}

// sitAgain opens another window for the same user.
func sitAgain(t testing.TB, path string) *desk {
	t.Helper()
	t.Setenv("DTBMETA_LANG", "en")
	t.Cleanup(func() { msg.Use("en") })
	d := &desk{UI: kittest.New(t), t: t}
	d.app = launch(func(fyne.Size) *kit.Window { return d.Window }, Start{Path: path})
	d.Window.Resize(fyne.NewSize(1366, 700))
	d.Settle()
	return d
}

func (d *desk) ctrl(key fyne.KeyName) { d.Press(kit.Ctrl(key)) }

// field goes to a field by the keys that a user has for it.
func (d *desk) field(name string) {
	d.ctrl(fyne.KeyG)
	d.Type(name + "\n")
}

func (d *desk) set(field, value string) {
	d.field(field)
	d.Replace(value)
}

// file answers a file dialog with a typed path.
func (d *desk) file(path string) {
	d.Replace(path)
	d.Keys(fyne.KeyReturn)
}

func (d *desk) wantFocus(text string) {
	d.t.Helper()
	if got := d.FocusedText(); got != text {
		d.t.Fatalf("the focus is on %q, and not on %q", got, text)
	}
}

func fileText(t testing.TB, parts ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(parts...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func wantIn(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Fatalf("%q is not in:\n%s", part, text)
		}
	}
}
