package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxSample bounds the bytes by which an encoding is judged.
const maxSample = 2048

// bounds end a value or a piece of text. None is the second byte of a character in any encoding.
const bounds = "<>\"\r\n"

// appendSample adds, a line each, those values and pieces of text in a file that are not ASCII.
// Markup would drown them, and a title that is repeated counts once.
func appendSample(sample, raw []byte) []byte {
	for pieces := 0; len(sample) < maxSample && pieces < maxSample; pieces++ {
		high := firstHighByte(raw)
		if high < 0 {
			break
		}
		start, end := max(bytes.LastIndexAny(raw[:high], bounds)+1, high-40), high
		for end < len(raw) && strings.IndexByte(bounds, raw[end]) < 0 && (end-high < maxSample/4 || raw[end] >= '0' && end-high < maxSample) {
			end++
		}
		if !bytes.Contains(sample, raw[start:end]) {
			sample = append(append(sample, raw[start:end]...), '\n')
		}
		raw = raw[end:]
	}
	return sample
}

// reading is how well a sample reads in one encoding, as one writing.
type reading struct {
	encoding Encoding
	// score runs from 1, for text as the language has it, to below 0.
	score float64
	// Of all the characters beyond ASCII, faults stand where no language would put them, and foreign are letters that this one lacks.
	all, faults, foreign int
	// varied is set when those are not all one character.
	varied bool
}

func (r reading) garbled() bool { return r.faults >= 2 && r.faults*4 >= r.all }

func (r reading) misfits() float64 { return float64(r.faults+r.foreign) / float64(max(r.all, 1)) }

// read returns the best reading of a sample in an encoding, among some writings.
func read(sample []byte, e Encoding, among []writing) reading {
	text := []rune(string(decode(sample, e, Guessed).UTF8))
	var letters []int
	base, odd := reading{encoding: e}, rune(0)
	note := func(r *reading, first *rune, c rune) {
		r.varied = r.varied || *first != 0 && *first != c
		*first = c
	}
	for i, c := range text {
		if c < utf8.RuneSelf {
			continue
		}
		base.all++
		switch {
		case isFault(text, i):
			base.faults++
			base.score--
			note(&base, &odd, c)
		case isLetter(c):
			letters = append(letters, i)
		case strings.ContainsRune(punctuation, c) || c >= '\u3000':
			base.score++
		}
	}
	var best reading
	for n, w := range among {
		r, odd := base, odd
		for _, i := range letters {
			weight := w.weigh(text[i])
			if weight == 0 {
				r.foreign++
				note(&r, &odd, text[i])
			}
			// KOI8 and the Windows code pages turn each other's small letters into capitals.
			if unicode.IsUpper(text[i]) && unicode.IsUpper(at(text, i-1)) {
				weight *= 0.8
			}
			r.score += weight
		}
		if r.score /= float64(max(r.all, 1)); n == 0 || r.score > best.score {
			best = r
		}
	}
	best.score -= 1 - e.everyday(sample)
	return best
}

const (
	// joiners may stand within a word.
	joiners     = "’‘´–—…·\u05BE\u05F3\u05F4\u00A0\u00AD\u200C\u200D\u200E\u200F"
	punctuation = joiners + "“”„«»¿¡،؛؟"
)

func at(text []rune, i int) rune {
	if i < 0 || i >= len(text) {
		return ' '
	}
	return text[i]
}

func isLetter(c rune) bool {
	return (unicode.IsLetter(c) || unicode.IsMark(c)) && !strings.ContainsRune("ªºµˇˆ", c)
}

// isFault reports whether a character beyond ASCII stands where no language would put it.
func isFault(text []rune, i int) bool {
	before, c, after := at(text, i-1), text[i], at(text, i+1)
	beside := func(is func(rune) bool) bool { return is(before) || is(after) }
	asciiLetter := func(c rune) bool { return c < utf8.RuneSelf && unicode.IsLetter(c) }
	switch {
	case c == utf8.RuneError || unicode.IsControl(c) || unicode.Is(unicode.Co, c):
		return true
	case !isLetter(c) && (c >= '\u3000' || strings.ContainsRune(joiners, c)):
		return false
	case !isLetter(c):
		return isMisplacedSign(before, c, after)
	case unicode.IsUpper(c) && unicode.IsLower(before), before == 'ς', strings.ContainsRune("ךםןףץة", before):
		return true
	case unicode.IsMark(c):
		return !isLetter(before) || c > '\u036F' && asciiLetter(before)
	case unicode.Is(unicode.Latin, c):
		return c < '\u3000' && isHeapedAccent(text, i)
	case c >= '\u3000':
		return beside(asciiLetter) && !beside(func(c rune) bool { return c >= '\u3000' })
	}
	return beside(asciiLetter)
}

// isHeapedAccent reports whether a Latin letter is the third in a row that is not ASCII. Words in a Latin alphabet have unaccented
// letters too, so a heap of accents is some other script misread. Polish and Turkish do have such runs, within words that have both.
func isHeapedAccent(text []rune, i int) bool {
	ends := func(c rune) bool { return c < utf8.RuneSelf || !isLetter(c) && strings.ContainsRune(punctuation, c) }
	if i < 2 || slices.ContainsFunc(text[i-2:i], ends) {
		return false
	}
	const longestRun = 5 // as in ışığı
	start, end := i-2, i+1
	for end-start <= longestRun && !ends(at(text, start-1)) {
		start--
	}
	for end-start <= longestRun && !ends(at(text, end)) {
		end++
	}
	return end-start > longestRun || !isLetter(at(text, start-1)) && !isLetter(at(text, end))
}

// isMisplacedSign reports whether a sign stands within a word, against one, or in a heap of others.
func isMisplacedSign(before, c, after rune) bool {
	// East Asian text has no spaces, so anything may touch it.
	letter := func(c rune) bool { return isLetter(c) && c < '\u3000' }
	sign := func(c rune) bool { return c > '\u00A0' && c < '\u3000' && !isLetter(c) }
	switch {
	case letter(before) && letter(after):
		return true
	case c == '¿' || c == '¡':
		return letter(before) || sign(before) && !strings.ContainsRune(punctuation, before)
	case strings.ContainsRune(punctuation, c):
		return false
	case strings.ContainsRune("‹›®©™°²³ªºµ€£§№•", c):
		return sign(before) && sign(after)
	}
	return letter(before) || letter(after) || sign(before) || sign(after)
}
