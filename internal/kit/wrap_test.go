package kit

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWrappingKeepsEveryLetterWithinTheWidth(t *testing.T) {
	measure := func(s string) float32 { return float32(len(s)) }
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("abé語 "))).Draw(t, "text")
		width := float32(rapid.IntRange(3, 30).Draw(t, "width"))
		lines := wrap(text, width, measure)
		for _, line := range lines {
			if measure(line) > width {
				t.Fatalf("%q is too wide", line)
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("letters changed: %q", lines)
		}
	})
	if got := shorten("a long title", 9, measure); got != "a long…" {
		t.Errorf("shortened to %q", got)
	}
}
