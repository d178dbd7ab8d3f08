package outline

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/RadhiFadlillah/whatlanggo"
)

// enough is the bytes of text from which the detector is as sure as it gets.
const enough = 1500

// Sample adds some of a text to a sample of a book's language. A long text gives it from its
// middle, since a producer's notices, often in another language, stand at the front and the back.
func Sample(sample string, src []byte) string {
	offset := 0
	if len(src) > 40*enough {
		offset = len(src) / 3
		offset += max(bytes.IndexByte(src[offset:], '<'), 0)
	}
	text := []byte(sample)
	for l := range Lines(src, offset) {
		if len(text) >= enough {
			break
		}
		text = append(append(text, l.Text...), '\n')
	}
	return string(text)
}

// ownScripts are written for one language nearly always, so that a few words tell it.
var ownScripts = map[string]*unicode.RangeTable{
	"ko": unicode.Hangul, "el": unicode.Greek, "th": unicode.Thai, "hy": unicode.Armenian, "ka": unicode.Georgian, "he": unicode.Hebrew,
	"ta": unicode.Tamil, "te": unicode.Telugu, "kn": unicode.Kannada, "ml": unicode.Malayalam, "gu": unicode.Gujarati, "pa": unicode.Gurmukhi,
	"bn": unicode.Bengali, "si": unicode.Sinhala, "km": unicode.Khmer, "lo": unicode.Lao, "my": unicode.Myanmar, "zh": unicode.Han,
}

// Language returns the tag of a sample's language, or "" if there is too little to tell by.
func Language(sample string) string {
	latin, kana, others, counts := 0, 0, 0, map[string]int{}
	letters := map[rune]int{}
	for _, c := range sample {
		switch {
		case !unicode.IsLetter(c):
		case unicode.Is(unicode.Latin, c):
			latin++
		case unicode.In(c, unicode.Hiragana, unicode.Katakana):
			kana++
		default:
			others++
			letters[c]++
		}
	}
	for c, n := range letters {
		for tag, script := range ownScripts {
			if unicode.Is(script, c) {
				counts[tag] += n
			}
		}
	}
	// Books in other scripts quote much in Latin letters, and seldom the reverse. An ideograph is worth several letters.
	if others += kana; (others+2*(counts["zh"]+counts["ko"]+kana))*3 > latin && others >= 4 {
		if kana*10 > counts["zh"] && (kana+counts["zh"])*2 > others {
			return "ja"
		}
		for tag, n := range counts {
			if n*2 > others {
				return tag
			}
		}
		sample = strings.Map(func(c rune) rune {
			if unicode.Is(unicode.Latin, c) {
				return -1
			}
			return c
		}, sample)
	}
	// On a sentence or two the detector is seldom sure, but nearly always right.
	info := whatlanggo.Detect(sample)
	if n := latin + others; info.Lang < 0 || n < 20 || n < 100 && !info.IsReliable() {
		return ""
	}
	if code := info.Lang.Iso6391(); code != "" {
		return code
	}
	return info.Lang.Iso6393()
}
