package main

import "testing"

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
