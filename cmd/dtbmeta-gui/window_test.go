//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/settings"
	"dtbmeta/internal/userdir"
	"dtbmeta/ui"
)

func TestTheRealWindow(t *testing.T) {
	program := build(t, ".")
	t.Run("opens, takes typing and saves", func(t *testing.T) { typeAndSave(t, program) })
	t.Run("mends a book by keys alone", func(t *testing.T) { mendByKeys(t, program) })
	t.Run("offers the edits after a kill", func(t *testing.T) { surviveAKill(t, program) })
	t.Run("obeys the keys on every screen in a long day", func(t *testing.T) { goBetweenScreens(t, program) })
	t.Run("says why it cannot start", func(t *testing.T) { failToStart(t, program) })
}

func (s *screen) setPublisher(name string) {
	s.awaitTitle(booktest.Title)
	s.press("Return", "Return", "Return", "ctrl+a")
	s.write(name)
	s.awaitTitle("* " + booktest.Title)
}

func typeAndSave(t *testing.T, program string) {
	s, b := newScreen(t), booktest.Daisy202(t)
	dir := b.Folder()
	s.start(exec.Command(program, dir))
	s.setPublisher("Pen & Ink")
	s.press("ctrl+s")
	s.awaitTitle(booktest.Title)
	b.Set("dc:publisher", "Pen &amp; Ink").Expect(dir)
}

func mendByKeys(t *testing.T, program string) {
	s := newScreen(t)
	dir := booktest.Daisy202(t).Set("dc:date", "2020/3/5").Set("ncc:sourceDate", "1999-02-30").Set("dc:language", "EN-UK").Folder()
	s.start(exec.Command(program))
	s.awaitTitle(ui.Name)
	s.write(dir)
	s.press("Return")
	s.awaitTitle(booktest.Title)

	s.press("F8", "ctrl+k", "F8", "ctrl+a")
	s.write("1999-02-28")
	s.press("F8", "ctrl+k", "ctrl+g")
	s.write("creator")
	s.press("Return", "ctrl+n")
	s.write("Second, Bea")
	s.awaitTitle("* ")
	s.press("ctrl+r")
	// Enter does no harm in the form while the review is on its way.
	s.await("the save", func() bool {
		s.press("Return")
		return strings.HasPrefix(s.title(), booktest.Title)
	})
	first := `content="` + booktest.Creator + `"`
	ncc := booktest.Read(t, dir)["ncc.html"]
	for _, want := range []string{`"2020-03-05"`, `"1999-02-28"`, `content="en-GB"`, first} {
		if !strings.Contains(ncc, want) {
			t.Errorf("%s is not in:\n%s", want, ncc)
		}
	}
	if strings.Index(ncc, `<meta name="dc:creator" content="Second, Bea"`) < strings.Index(ncc, first) {
		t.Errorf("the second creator does not follow the first in:\n%s", ncc)
	}
}

func surviveAKill(t *testing.T, program string) {
	s, b := newScreen(t), booktest.Daisy202(t)
	dir := b.Folder()
	kill := s.start(exec.Command(program, dir))
	s.setPublisher("Not lost")
	s.await("the edits to be kept", func() bool {
		kept, _ := filepath.Glob(filepath.Join(os.Getenv(userdir.Override), "unsaved", "[^.]*.json"))
		text, _ := os.ReadFile(strings.Join(kept, ""))
		return strings.Contains(string(text), "Not lost")
	})
	kill()
	b.Expect(dir)

	s.start(exec.Command(program, dir))
	s.awaitTitle(booktest.Title)
	s.press("Return")
	s.awaitTitle("* ")
	s.press("ctrl+s")
	s.awaitTitle(booktest.Title)
	b.Set("dc:publisher", "Not lost").Expect(dir)
}

// Fyne drops the renderers of what is out of sight for FYNE_CACHE, and looks for them every ten seconds.
func goBetweenScreens(t *testing.T, program string) {
	s, shelf := newScreen(t), filepath.Join(t.TempDir(), "shelf")
	booktest.Daisy202(t).Replace("*", booktest.Title, "First").FolderAt(filepath.Join(shelf, "1"))
	second := booktest.Daisy202(t).Replace("*", booktest.Title, "Second")
	dir := second.FolderAt(filepath.Join(shelf, "2"))
	linger := func() { time.Sleep(13 * time.Second) }
	// The keys do nothing until the scan has listed the books.
	open := func(title string, keys ...string) {
		s.awaitTitle("shelf")
		s.await("the book "+title, func() bool {
			if strings.HasPrefix(s.title(), "shelf") {
				s.press(keys...)
			}
			return strings.HasPrefix(s.title(), title)
		})
	}
	s.env = append(s.env, "FYNE_CACHE=2s")
	s.start(exec.Command(program))
	s.awaitTitle(ui.Name)
	s.write(shelf)
	s.press("Return")
	s.await("the scan", func() bool {
		remembered, _ := settings.Load()
		return slices.Contains(remembered.Recent, shelf)
	})
	open("First", "Home", "Return")
	linger()
	s.press("ctrl+w")
	open("Second", "End", "Return")

	// The filter hides the publisher, and a dialog and then a menu cover the form.
	s.press("ctrl+f")
	s.write("narrator")
	s.press("ctrl+g")
	linger()
	s.write("publisher")
	s.press("Return", "F10", "Escape", "ctrl+a")
	s.write("Late press")
	s.awaitTitle("* Second")
	s.press("ctrl+s")
	s.awaitTitle("Second")
	second.Set("dc:publisher", "Late press").Expect(dir)

	s.press("ctrl+w")
	open("First", "Home", "Return")
	s.press("ctrl+w", "ctrl+w")
	s.awaitTitle(ui.Name)
	s.write(dir)
	s.press("Return")
	s.awaitTitle("Second")
}

func failToStart(t *testing.T, program string) {
	s := newScreen(t, "-extension", "GLX")
	for want, env := range map[string][]string{"OpenGL 2.1": s.env, "no graphical display": append(slices.Clone(s.env), "DISPLAY=")} {
		window := exec.Command(program)
		window.Env = slices.Concat(env, []string{"PATH="}) // no notice on the desktop of whoever runs the tests
		said, _ := window.CombinedOutput()
		if code := window.ProcessState.ExitCode(); code != 2 || !strings.Contains(string(said), want) || !strings.Contains(string(said), "dtbmeta edit") {
			t.Errorf("exit status %d, with: %s", code, said)
		}
	}
}
