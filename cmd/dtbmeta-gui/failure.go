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

func giveUp(reason msg.Text) {
	useLanguage()
	text := reason.String()
	fmt.Fprintln(os.Stderr, text)
	showMessage(text, true)
	os.Exit(2)
}

func explainPanic(watcher *logWatcher) {
	if cause := recover(); cause != nil {
		giveUp(watcher.explain(fmt.Sprint(cause)))
	}
}

// watchStart explains a window that cannot open. Fyne only logs that, and then quits or hangs.
func watchStart(watcher *logWatcher) {
	hasDisplay := runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != ""
	if !hasDisplay {
		giveUp(msg.New("gui.noDisplay"))
	}
	log.SetOutput(watcher)
}

// logWatcher passes the log on, but for a failure to start and the cause that follows it.
type logWatcher struct {
	// failure is the id of the message to give once the cause is known.
	failure string
	// refusal is the last thing that the window system refused to do.
	refusal string
}

// explain words a panic. When the window system refuses to set GLFW up, GLFW only logs why, and
// panics at the next call.
func (w *logWatcher) explain(cause string) msg.Text {
	if w.refusal != "" && strings.HasPrefix(cause, "NotInitialized:") {
		return msg.New("gui.noScreen", "cause", w.refusal)
	}
	return msg.New("gui.crashed", "cause", cause)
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
		giveUp(msg.New("gui.noOpenGL", "cause", string(m[1])))
	}
	if _, refusal, found := strings.Cut(string(line), "PlatformError: "); found {
		w.refusal = strings.TrimRight(refusal, ". \r\n")
	}
	if w.failure != "" {
		_, cause, _ := strings.Cut(string(line), "Cause:")
		giveUp(msg.New(w.failure, "cause", strings.TrimSpace(cause)))
	}
	for logged, message := range failures {
		if strings.Contains(string(line), logged) {
			w.failure = message
			return len(line), nil
		}
	}
	return os.Stderr.Write(line)
}
