//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/settings"
)

// ear is a screen with a session bus, on which the real Orca can run and be heard.
type ear struct {
	*screen
	voice *synthesiser
	orca  *exec.Cmd
	quit  func()
}

func newEar(t *testing.T) *ear {
	dir := t.TempDir()
	e := &ear{screen: newScreen(t), voice: newSynthesiser(t, filepath.Join(dir, "voice"))}
	bus := filepath.Join(dir, "bus")
	e.env = append(e.env, "DBUS_SESSION_BUS_ADDRESS=unix:path="+bus, "SPEECHD_ADDRESS=unix_socket:"+filepath.Join(dir, "voice"),
		"XDG_RUNTIME_DIR="+dir, "XDG_DATA_HOME="+dir, "AT_SPI_BUS_ADDRESS=", "DTBMETA_SCREEN_READER=",
		"GSETTINGS_BACKEND=memory", "GIO_USE_VFS=local", "LC_ALL=C.UTF-8", "LANGUAGE=")
	// The registry moves no mouse if this is set at all.
	e.env = slices.DeleteFunc(e.env, func(v string) bool { return strings.HasPrefix(v, "WAYLAND_DISPLAY=") })
	e.start(exec.Command("dbus-daemon", "--session", "--nofork", "--address", "unix:path="+bus))
	e.await("the session bus", func() bool { _, err := os.Stat(bus); return err == nil })
	return e
}

func (e *ear) startOrca() {
	e.t.Helper()
	e.orca = exec.Command("orca", "--disable", "braille")
	e.quit = e.start(e.orca)
	e.hear("Screen reader on")
}

// hear waits until Orca has said something that matches each pattern, in that order.
func (e *ear) hear(patterns ...string) {
	e.t.Helper()
	wanted := regexp.MustCompile(strings.Join(patterns, ".*"))
	for limit := time.Now().Add(time.Minute); !wanted.MatchString(e.voice.transcript(false)); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(limit) {
			e.t.Fatalf("Orca did not say %q, but %q. It does not start while another copy runs.", patterns, e.voice.transcript(false))
		}
	}
	e.t.Log(e.voice.transcript(false))
}

// on presses keys, which spaces part, and hears the answer.
func (e *ear) on(keys string, patterns ...string) {
	e.t.Helper()
	e.voice.transcript(true)
	e.press(strings.Fields(keys)...)
	e.hear(patterns...)
}

// TestOrca takes each next step only on what Orca has said. It is run by make test-speech.
func TestOrca(t *testing.T) {
	if os.Getenv("DTBMETA_TEST_SPEECH") == "" {
		t.Skip("it needs Orca to itself; run make test-speech")
	}
	program := build(t, ".")
	t.Run("book", func(t *testing.T) { mendByEar(t, program) })
	t.Run("library", func(t *testing.T) { editALibraryByEar(t, program) })
	t.Run("review", func(t *testing.T) { clickByEar(t, program) })
	t.Run("late", func(t *testing.T) { outliveTheReader(t, program) })
	t.Run("silent", func(t *testing.T) { keepFromTheReader(t, program) })
}

func mendByEar(t *testing.T, program string) {
	e := newEar(t)
	dir := booktest.Daisy202(t).Set("dc:date", "2020/3/5").Set("dc:language", "EN-UK").Folder()
	e.startOrca()
	e.start(exec.Command(program, dir))
	e.hear("Title entry", "required", "1 error")

	e.on("F8", "Date entry", "invalid entry", "Use 2020-03-05")
	e.on("ctrl+k", "2020-03-05")
	e.on("F8", "Language", "Use en-GB")
	e.on("ctrl+k", "en-GB")

	e.on("ctrl+g", "dialog")
	e.write("creator")
	e.on("Return", "Creator entry")
	e.on("ctrl+n", "Creator 2")
	e.write("Second, Beaz")
	e.hear("z")
	e.on("BackSpace", `\bz$`)
	e.on("Home", `\bS$`)
	e.on("ctrl+shift+Right", "Second", "selected")

	e.on("ctrl+r", "Review", "dialog")
	e.on("Return", "Saved")
	ncc := booktest.Read(t, dir)["ncc.html"]
	for _, want := range []string{`"2020-03-05"`, `"en-GB"`, `"Second, Bea"`} {
		if !strings.Contains(ncc, want) {
			t.Errorf("the book lacks %s", want)
		}
	}
}

func editALibraryByEar(t *testing.T, program string) {
	e, root := newEar(t), t.TempDir()
	for name, publisher := range map[string]string{"a": "Harbour Library", "b": "Harbour Library", "c": "Harbour Libary"} {
		booktest.Daisy202(t).Replace("*", booktest.UID, "id-"+name).Replace("*", booktest.Title, "Book "+name).
			Set("dc:publisher", publisher).FolderAt(filepath.Join(root, name))
	}
	e.startOrca()
	e.start(exec.Command(program, root))
	e.hear("3 books")
	e.on("Down", "Book b", "Creator")

	e.on("ctrl+e", "Bulk edit dialog", "Action combo box")
	e.on("Tab", "Field entry")
	e.write("publ")
	e.hear("Publisher")
	e.on("Return Tab", "Value entry")
	e.write("harb")
	e.hear("suggestions, the first: Harbour Library")
	e.on("Down", "Harbour Library", "2 books")
	e.on("Return", "Value entry Harbour Library")
	e.on("Return", "1 book will change", "Book c", "Harbour Libary", "Harbour Library")
	e.on("Return", "1 book saved")
	if ncc := booktest.Read(t, filepath.Join(root, "c"))["ncc.html"]; !strings.Contains(ncc, `"Harbour Library"`) {
		t.Error("the publisher was not set")
	}
}

// clickByEar uses Orca's screen review, whose click is one of the mouse at the place that the window gives.
func clickByEar(t *testing.T, program string) {
	e := newEar(t)
	e.startOrca()
	e.start(exec.Command(program, booktest.Daisy202(t).Folder()))
	e.hear("Title entry", "No findings")
	e.xdotool("getactivewindow", "windowmove", "--sync", "90", "130")
	// These are X's codes for the keypad's 8, 9, 6 and /.
	const thisLine, nextLine, nextWord, click = "80", "81", "85", "106"
	e.on(thisLine, booktest.Title)
	for range 8 {
		if e.on(nextLine, "."); strings.Contains(e.voice.transcript(false), booktest.Creator) {
			break
		}
	}
	e.on(nextWord, "Marsh")
	// On a busy machine Orca doubts its click and makes another, which selects a word.
	e.on(click, "Creator entry|selected")
	e.on("Return", "Identifier entry")
	if title := e.title(); strings.HasPrefix(title, "*") {
		t.Error("a key that Orca took was typed too")
	}
}

func outliveTheReader(t *testing.T, program string) {
	e := newEar(t)
	e.start(exec.Command(program, booktest.Daisy202(t).Folder()))
	e.awaitTitle(booktest.Title)
	e.startOrca()
	e.hear("Title entry")
	e.on("Return", "Creator entry")

	_ = e.orca.Process.Signal(syscall.SIGSTOP)
	e.write("x")
	e.awaitTitle("* ")
	e.quit()
	e.press("ctrl+s")
	e.awaitTitle(booktest.Title)

	e.voice.transcript(true)
	e.startOrca()
	e.on("Return", "Identifier entry")
}

// keepFromTheReader ends with a window that does speak, so that the silence before it is not Orca's slowness.
func keepFromTheReader(t *testing.T, program string) {
	e := newEar(t)
	e.startOrca()
	open := func(title string, silent bool) {
		if err := settings.Update(func(s *settings.Settings) { s.NoScreenReader = silent }); err != nil {
			t.Fatal(err)
		}
		e.start(exec.Command(program, booktest.Daisy202(t).Replace("*", booktest.Title, title).Folder()))
		e.awaitTitle(title)
	}
	open("Unheard", true)
	e.press("Return")
	e.write("x")
	e.awaitTitle("* ")
	open("Spoken", false)
	e.hear("Title entry Spoken")
	if said := e.voice.transcript(false); strings.Contains(said, "Unheard") || strings.Contains(said, "Creator entry") {
		t.Errorf("Orca said %q", said)
	}
}
