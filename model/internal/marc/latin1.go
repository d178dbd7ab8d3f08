package marc

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// A blank leader/09 means MARC-8, but many systems put Latin-1 there. Most such text is valid MARC-8 too: its
// accented letters read as accents on the letter after. So each such byte is weighed by what stands around it.

// evidence counts the bytes that make sense in only one of the two readings.
type evidence struct{ marc8, latin1 int }

// usualBases lists the letters that an accent of MARC-8 is commonly put on.
var usualBases = map[byte]string{
	0xE0: "aeiouy", 0xE1: "aeiouy", 0xE2: "aeiouycnsz", 0xE3: "aeiouyw", 0xE4: "aeiouyn", 0xE5: "aeiouy", 0xE6: "aeioug", 0xE7: "ezm",
	0xE8: "aeiouy", 0xE9: "cdelnrstz", 0xEA: "au", 0xEE: "ou", 0xF0: "cgklnst", 0xF1: "aeiu", 0xF2: "aeioudhlmnrstz", 0xF4: "r", 0xF7: "st", 0xF9: "h",
}

func among(b byte, set string) bool { return strings.IndexByte(set, b) >= 0 }

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func weigh(raw []byte) (e evidence) {
	if bytes.IndexByte(raw, escape) >= 0 {
		return evidence{marc8: len(raw)}
	}
	text := slices.Concat([]byte("  "), raw, []byte("   "))
	for i, b := range text {
		if b < 0x80 {
			continue
		}
		before := text[i-1]
		if text[i-2] == subfieldStart { // that is a subfield's code
			before = ' '
		}
		switch verdict(before, b, text[i+1:]) {
		case asMARC8:
			e.marc8++
		case asLatin1:
			e.latin1++
		case asEither:
		}
	}
	return e
}

type reading uint8

const (
	asEither reading = iota
	asMARC8
	asLatin1
)

func verdict(before, b byte, after []byte) reading {
	next := after[0]
	_, defined := graphics[extendedLatin][b&0x7F]
	switch {
	case b == 0x88 || b == 0x89 || b == 0x8D || b == 0x8E:
		return asMARC8
	case b < 0xA0 || !defined:
		return asLatin1
	case b < 0xE0:
		return letterVerdict(before, b, next)
	case b == 0xEB || b == 0xEC || b == 0xFA || b == 0xFB: // the halves of a tie come in pairs
		return tieVerdict(b, after)
	case next >= 0xE0 && (next == b || b == 0xE7): // päivää, coração
		return asLatin1
	case next >= 0xE0:
		return asEither
	case next >= 'A' && next <= 'Z' || next == '&' || next >= 0xA1 && next <= 0xBD && next != 0xBB && next != 0xAE:
		return asMARC8
	case !among(next, usualBases[b]):
		return asLatin1
	}
	return accentVerdict(before|0x20, b, after)
}

func tieVerdict(b byte, after []byte) reading {
	switch opens := b == 0xEB || b == 0xFA; {
	case opens && bytes.IndexByte(after[:3], b+1) > 0:
		return asMARC8
	case !opens && isLetter(after[0]):
		return asEither
	}
	return asLatin1
}

// letterVerdict weighs a letter or sign of MARC-8, which Latin-1 has a sign or a capital for.
func letterVerdict(before, b, next byte) reading {
	lower, digit := next >= 'a' && next <= 'z', next >= '0' && next <= '9'
	switch {
	case b == 0xC7 && isLetter(before) && (before >= 'a' || lower): // ß
		return asMARC8
	case (b == 0xC5 || b == 0xC6) && !isLetter(before) && (next >= 'A' && next <= 'Z' || next >= 0xE0): // ¿ and ¡
		return asMARC8
	case b >= 0xC0 && b != 0xC3 && isLetter(next), b == 0xAB && isLetter(next), b == 0xA1 && !isLetter(before) && next >= 'A' && next <= 'Z', b < 0xC0 && b != 0xB9 && digit:
		return asLatin1
	case b >= 0xC0 && b <= 0xC3 && (digit || before >= '0' && before <= '9' || b >= 0xC2 && next == ' '): // ° ℗ ©
		return asMARC8
	case b == 0xB9 && digit, b < 0xC0 && b != 0xB4 && b != 0xB7 && (lower || next >= 0xE0 || isLetter(before) && b > 0xB0):
		return asMARC8
	}
	return asEither
}

// accentVerdict weighs an accent that suits the next letter. In Latin-1 it is a vowel, and two vowels seldom meet.
func accentVerdict(before, b byte, after []byte) reading {
	next := after[0]
	afterVowel, afterConsonant := among(before, "aeiouy"), isLetter(before) && !among(before, "aeiouy")
	switch pair := string([]byte{b, next}); {
	case b == 0xF1 && afterVowel && before != 'i', b == 0xE4 && among(next, "iuy") && before < 0x80, pair == "\xe6e": // España, Häuser, træet
		return asLatin1
	case b == 0xE1 && among(next, "eiu") && isLetter(after[1]) && (next != 'e' || !afterConsonant): // náutico, Dáil
		return asEither
	case b == 0xF1 && before == 'i', pair == "\xe9e", pair == "\xe5e", pair == "\xe5a": // viña, année, gående
		return asEither
	case (pair == "\xe3o" || pair == "\xe3e") && (!isLetter(after[1]) || after[1] == 's' && !isLetter(after[2])): // São
		return asEither
	case among(next, "aeiouy") || b == 0xE7 || b >= 0xF0 && b != 0xF2:
		return asMARC8
	case afterConsonant && (pair == "\xe4n" || pair == "\xe6g"): // Männer, læge
		return asLatin1
	case b == 0xE9 && (among(before, "iuy") || before == 'o' && among(next, "lst") || before == 'a' && among(next, "rn")): // société, poésie, aérien
		return asEither
	case afterVowel:
		return asMARC8
	}
	return asEither
}

func (e evidence) reading() reading {
	switch {
	case e.marc8 > e.latin1:
		return asMARC8
	case e.latin1 > 0 && e.latin1 >= 3*e.marc8:
		return asLatin1
	}
	return asEither
}

// These are codes of 008/35-37: the languages that Latin-1 can spell, and those with the carons and ogoneks that it lacks.
var (
	westernLanguages = strings.Fields("afr alb baq bre cat dan dut eng est fao fin fre fry ger gla gle glg gsw ice ita lat ltz mul nno nob nor oci por roh spa swe und zxx")
	caronLanguages   = strings.Fields("bos cze hrv lav lit pol scc scr slo slv sme srp")
)

func fromLatin1(b []byte) string {
	text, _ := charmap.Windows1252.NewDecoder().Bytes(b)
	return string(text)
}

// isWestern spots other code pages, read as Latin-1, by signs or capitals inside words and by runs of accented letters.
func isWestern(text string) bool {
	letters, run := []rune(" "+text+" "), 0
	for i, r := range letters {
		if run++; r < 0x80 {
			run = 0
			continue
		}
		inWord := unicode.IsLower(letters[i+1]) && unicode.IsLetter(letters[i-1]) && letters[max(i-2, 0)] != subfieldStart
		if run > 3 || r == unicode.ReplacementChar || inWord && !unicode.IsLower(r) && !strings.ContainsRune("’´–—·\u00A0\u00AD", r) {
			return false
		}
	}
	return true
}
