package look

import (
	"bytes"
	"io"
	"log"
	"slices"
	"strings"
	"sync"
	"unicode"

	"fyne.io/fyne/v2/theme"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
)

// Font is one that the user could install.
type Font struct {
	Name string
	// Package holds it on Debian and its relatives.
	Package string
}

// MissingFont names a font for the first letter of a text that no installed font has, and that is
// therefore drawn as a replacement mark.
func MissingFont(text string) (f Font, missing bool) { return missingFont(text, drawable) }

func missingFont(text string, drawable func(rune) bool) (f Font, missing bool) {
	for _, r := range text {
		if r <= unicode.MaxLatin1 || !unicode.IsLetter(r) || drawable(r) {
			continue
		}
		if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Bopomofo) {
			return Font{"Noto Sans CJK", "fonts-noto-cjk"}, true
		}
		for script, letters := range unicode.Scripts {
			if unicode.Is(letters, r) && !slices.Contains([]string{"Common", "Latin", "Greek", "Cyrillic"}, script) {
				return Font{"Noto Sans " + strings.ReplaceAll(script, "_", " "), "fonts-noto-core"}, true
			}
		}
		f, missing = Font{"Noto Sans", "fonts-noto-core"}, true // unless a letter of some other script follows
	}
	return f, missing
}

var drawableRunes sync.Map

// drawable looks where Fyne does: in its own font, and then in the index of the system's that it has made.
func drawable(r rune) bool {
	if known, ok := drawableRunes.Load(r); ok {
		return known == true
	}
	found := false
	if face := ownFont(); face != nil {
		_, found = face.NominalGlyph(r)
	}
	found = found || slices.ContainsFunc(systemFonts(), func(f fontscan.Footprint) bool { return f.Runes.Contains(r) })
	drawableRunes.Store(r, found)
	return found
}

var ownFont = sync.OnceValue(func() *font.Face {
	face, _ := font.ParseTTF(bytes.NewReader(theme.DefaultTextFont().Content()))
	return face
})

var systemFonts = sync.OnceValue(func() []fontscan.Footprint {
	fonts, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), "")
	return fonts
})
