package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
)

// useLanguage is for what is said when there is no window to choose the language.
func useLanguage() {
	chosen, _ := settings.Load()
	msg.Use(cmp.Or(os.Getenv("DTBMETA_LANG"), chosen.Language))
}

func inform(text string) {
	fmt.Print(text)
	showMessage(text, false)
	os.Exit(0)
}

func giveUp(text string) {
	fmt.Fprintln(os.Stderr, text)
	showMessage(text, true)
	os.Exit(2)
}

func explainPanic() {
	if cause := recover(); cause != nil {
		giveUp(msg.T("gui.crashed", "cause", fmt.Sprint(cause)))
	}
}

// watchStart explains a window that cannot open. Fyne only logs that, and then quits or hangs.
func watchStart() {
	hasDisplay := runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != ""
	if !hasDisplay {
		useLanguage()
		giveUp(msg.T("gui.noDisplay"))
	}
	log.SetOutput(&logWatcher{})
}

// logWatcher passes the log on, but for a failure to start and the cause that follows it.
type logWatcher struct {
	// failure is the id of the message to give once the cause is known.
	failure string
}

var failures = map[string]string{
	"failed to initialise GLFW":   "gui.noScreen",
	"window creation error":       "gui.noOpenGL",
	"failed to initialise OpenGL": "gui.noOpenGL",
}

// noContext matches the failures to set up OpenGL that GLFW logs by itself. Fyne never hears of
// them, and waits for ever with no window. Those of a window that is already open are left out.
var noContext = regexp.MustCompile(`PlatformError: ((?:WGL|GLX|EGL|NSGL): .*(?:pixel format|dummy context|Failed to (?:create|load|retrieve)).*?)[.\s]*$`)

func (w *logWatcher) Write(line []byte) (int, error) {
	if m := noContext.FindSubmatch(line); m != nil {
		useLanguage()
		giveUp(msg.T("gui.noOpenGL", "cause", string(m[1])))
	}
	if w.failure != "" {
		_, cause, _ := strings.Cut(string(line), "Cause:")
		useLanguage()
		giveUp(msg.T(w.failure, "cause", strings.TrimSpace(cause)))
	}
	for logged, message := range failures {
		if strings.Contains(string(line), logged) {
			w.failure = message
			return len(line), nil
		}
	}
	return os.Stderr.Write(line)
}
