package bidi

import (
	"slices"
	"strings"
	"testing"
)

// Capitals stand for Hebrew letters, and @ for an Arabic one, so that the cases read in any editor.
func scripted(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' {
			return r - 'A' + 0x5d0
		} else if r == '@' {
			return 0x628
		}
		return r
	}, text)
}

// seen returns the characters of a line from the left.
func seen(line string) string {
	var all []rune
	for _, piece := range Pieces([]string{line})[0] {
		runes := []rune(piece)
		if rightToLeft(runes[0]) {
			slices.Reverse(runes)
		}
		all = append(all, runes...)
	}
	return string(all)
}

func TestLinesAreSeenInOrder(t *testing.T) {
	for stored, want := range map[string]string{
		"":                       "",
		"plain, 12":              "plain, 12",
		"ABC DEF":                "FED CBA",
		"ABC 1984, DEF.":         ".FED ,1984 CBA",
		"ABC daisy 2.02 DEF":     "FED daisy 2.02 CBA",
		"title: ABC 12 DEF (xy)": "title: FED 12 CBA (xy)",
		"ABC daisy (two)":        "daisy (two) CBA",
		"ABC (DEF) [3]":          "[3] (FED) CBA",
		"ABC 10-12 50%":          "50% 10-12 CBA",
		"not “ABC daisy.” 2":     "not “.daisy CBA” 2",
		"@@ 10-12":               "12-10 @@",
		"@@ ١٩٨٤ x":              "x ١٩٨٤ @@",
	} {
		if got := seen(scripted(stored)); got != scripted(want) {
			t.Errorf("%q is seen as %+q, want %+q", stored, got, scripted(want))
		}
	}
}

func TestAWordKeepsItsMarksAndJoiners(t *testing.T) {
	word := "\u0645\u06cc\u200c\u0631\u064e\u0648\u062f"
	if got := Pieces([]string{word, word + " 2"})[1]; !slices.Equal(got, []string{"2", " ", word}) {
		t.Errorf("got %+q", got)
	}
	if Mixes("plain, 12") || Mixes(scripted("ABC DEF")) || !Mixes(scripted("ABC, DEF")) {
		t.Error("Mixes is wrong")
	}
}
