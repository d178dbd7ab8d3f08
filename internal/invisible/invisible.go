// Package invisible spells out the characters that cannot be seen or heard, for a message that is about them.
package invisible

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
)

// Show spells out every invisible character, and the spaces at the ends or in a row, as in "2021[no-break space]".
func Show(text string) string {
	return spell(text, func(before, c, after rune) bool {
		if c == ' ' {
			return before == 0 || after == 0 || before == ' '
		}
		return unicode.IsSpace(c) || isStray(before, c, after)
	})
}

// Excerpt is Show for a text of any length: it keeps the words around the first character that is spelt out.
func Excerpt(text string) string {
	const before, most = 40, 100
	letters, shown := []rune(text), []rune(Show(text))
	first := 0
	for first < min(len(letters), len(shown)) && letters[first] == shown[first] {
		first++
	}
	if first > before && len(shown) > most {
		shown = append([]rune("…"), shown[first-before:]...)
	}
	if len(shown) > most {
		shown = append(shown[:most], '…')
	}
	return string(shown)
}

// ShowStrays spells out only the characters that take no room, and have no work to do where they stand.
func ShowStrays(text string) string { return spell(text, isStray) }

// Contrast returns two texts so that they can be told apart, if they differ and would look alike.
func Contrast(a, b string) (string, string) {
	if a == b || a == "" || b == "" || look(a) != look(b) {
		return a, b
	}
	if shownA, shownB := Show(a), Show(b); look(shownA) != look(shownB) {
		return shownA, shownB
	}
	unseen := func(_, c, _ rune) bool { return hasNoShape(c) || unicode.Is(unicode.Mn, c) }
	return spell(a, unseen), spell(b, unseen)
}

func look(text string) string {
	text = strings.Map(func(c rune) rune {
		if hasNoShape(c) {
			return -1
		}
		return c
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func hasNoShape(c rune) bool {
	return !unicode.IsSpace(c) && unicode.In(c, unicode.Cc, unicode.Cf, unicode.Noncharacter_Code_Point)
}

// isStray leaves alone the joiners and marks of direction that belong to the spelling of other scripts, and of emoji.
func isStray(before, c, after rune) bool {
	otherScript := func(c rune) bool {
		return c >= 0x590 && unicode.In(c, unicode.L, unicode.M, unicode.So) && !unicode.Is(unicode.Latin, c)
	}
	return hasNoShape(c) && (!unicode.Is(unicode.Cf, c) || c == '\uFEFF' || !otherScript(before) && !otherScript(after))
}

// spell gives hidden each character with its neighbours, which are 0 at the ends.
func spell(text string, hidden func(before, c, after rune) bool) string {
	padded := []rune("\x00" + text + "\x00")
	var out strings.Builder
	for i := 1; i < len(padded)-1; i++ {
		if c := padded[i]; hidden(padded[i-1], c, padded[i+1]) {
			out.WriteString("[" + name(c) + "]")
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

var names = map[rune]string{
	' ': "invisible.space", '\t': "invisible.tab", '\n': "invisible.lineBreak", '\r': "invisible.lineBreak",
	'\u00A0': "invisible.noBreak", '\u202F': "invisible.narrow", '\u3000': "invisible.wide",
	'\u00AD': "invisible.softHyphen", '\u200B': "invisible.zeroWidth",
}

func name(c rune) string {
	if id, ok := names[c]; ok {
		return msg.T(id)
	}
	return fmt.Sprintf("U+%04X", c)
}
