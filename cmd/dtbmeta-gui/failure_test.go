package main

import (
	"strings"
	"testing"
)

func TestAWindowSystemThatRefusesIsNotCalledAFaultOfTheProgram(t *testing.T) {
	const refused = "PlatformError: Win32: Failed to create helper window: Access is denied. \n"
	const notSetUp = "NotInitialized: The GLFW library is not initialized"
	for _, c := range []struct{ logged, cause, want string }{
		{refused, notSetUp, "the display cannot be used (Win32: Failed to create helper window: Access is denied)"},
		{refused, "index out of range", "a fault in the program (index out of range)"},
		{"", notSetUp, "a fault in the program (NotInitialized"},
	} {
		var watcher logWatcher
		if _, err := watcher.Write([]byte(c.logged)); err != nil {
			t.Fatal(err)
		}
		if got := watcher.explain(c.cause).String(); !strings.Contains(got, c.want) {
			t.Errorf("%q after %q: got %q", c.cause, c.logged, got)
		}
	}
}

func TestOnlyAFailureToSetUpOpenGLEndsTheProgram(t *testing.T) {
	for logged, want := range map[string]string{
		"PlatformError: WGL: Failed to set pixel format for dummy context: Invalid window handle. \n": "WGL: Failed to set pixel format for dummy context: Invalid window handle",
		"PlatformError: WGL: Failed to create OpenGL context\n":                                       "WGL: Failed to create OpenGL context",
		"PlatformError: WGL: Failed to make context current\n":                                        "",
		"PlatformError: Win32: Failed to open clipboard\n":                                            "",
	} {
		got := ""
		if m := noContext.FindStringSubmatch(logged); m != nil {
			got = m[1]
		}
		if got != want {
			t.Errorf("%q: got %q", logged, got)
		}
	}
}
