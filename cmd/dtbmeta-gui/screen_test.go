//go:build linux

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
)

// screen is an X server with a window manager, on which the real program runs.
type screen struct {
	t   testing.TB
	env []string
	// pixels is the file in which the server keeps what it shows.
	pixels string
}

func build(t testing.TB, pkg string) string {
	t.Helper()
	program := filepath.Join(t.TempDir(), "program")
	if out, err := exec.Command("go", "build", "-o", program, pkg).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return program
}

func newScreen(t testing.TB, serverArguments ...string) *screen {
	t.Helper()
	for _, tool := range []string{"Xvfb", "openbox", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skipf("%s is not installed; make test installs it", tool)
		}
	}
	booktest.Home(t)
	dir := t.TempDir()
	s := &screen{t: t, pixels: filepath.Join(dir, "Xvfb_screen0")}
	s.env = append(os.Environ(), "HOME="+dir, "XDG_CONFIG_HOME="+dir, "XDG_CACHE_HOME="+dir, "WAYLAND_DISPLAY=", "DTBMETA_LANG=en")

	server := exec.Command("Xvfb", append([]string{"-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset", "-fbdir", dir}, serverArguments...)...)
	announced, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	s.start(server)
	number, err := bufio.NewReader(announced).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	s.env = append(s.env, "DISPLAY=:"+strings.TrimSpace(number))
	s.start(exec.Command("openbox"))
	s.await("the window manager", func() bool { return s.xdotool("get_num_desktops") != "" })
	return s
}

// start runs a program until the test ends, or until the function that it returns is called.
func (s *screen) start(program *exec.Cmd) (stop func()) {
	s.t.Helper()
	program.Env = s.env
	if err := program.Start(); err != nil {
		s.t.Fatal(err)
	}
	stop = func() {
		signal := os.Kill
		if filepath.Base(program.Path) == "Xvfb" {
			signal = os.Interrupt // so that it removes its lock and its socket
		}
		_ = program.Process.Signal(signal)
		_ = program.Wait()
	}
	s.t.Cleanup(stop)
	return stop
}

// xdotool returns what the tool printed, which is nothing if it failed.
func (s *screen) xdotool(arguments ...string) string {
	tool := exec.Command("xdotool", arguments...)
	tool.Env = s.env
	out, _ := tool.Output()
	return strings.TrimSpace(string(out))
}

func (s *screen) press(keys ...string) {
	s.xdotool(append([]string{"key", "--delay", "60"}, keys...)...)
}

func (s *screen) write(text string) { s.xdotool("type", "--delay", "15", text) }

// await waits long, as it is there to end a hang and not to time anything.
func (s *screen) await(what string, happened func() bool) {
	s.t.Helper()
	for limit := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(limit) {
			s.t.Fatalf("still waiting for %s; the window is called %q", what, s.title())
		}
	}
}

func (s *screen) title() string { return s.xdotool("getactivewindow", "getwindowname") }

func (s *screen) awaitTitle(start string) {
	s.t.Helper()
	s.await("the title "+start, func() bool { return strings.HasPrefix(s.title(), start) })
}
