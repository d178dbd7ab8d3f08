// Package bidi puts a line that mixes right-to-left and other text into the order in which it is
// seen. It is for drawing alone: stored text is never reordered.
//
// It follows the Unicode Bidirectional Algorithm (UAX #9) without explicit embeddings and isolates.
// The package of x/text supplies the classes, but gives no levels and pairs no brackets.
package bidi

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/bidi"
)

func classOf(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

func rightToLeft(r rune) bool { return r >= 0x590 && (classOf(r) == bidi.R || classOf(r) == bidi.AL) }

// Mixes reports whether a text has right-to-left letters and anything else besides their marks
// and spaces, so that it needs reordering.
func Mixes(text string) bool {
	return strings.ContainsFunc(text, rightToLeft) &&
		strings.ContainsFunc(text, func(r rune) bool { return !rightToLeft(r) && r != ' ' && classOf(r) != bidi.NSM })
}

// depth is an embedding level. Text runs from the right where it is odd.
type depth uint8

// depthOf returns that of a paragraph, which its first letter decides.
func depthOf(paragraph []rune) depth {
	for _, r := range paragraph {
		if rightToLeft(r) {
			return 1
		} else if classOf(r) == bidi.L {
			break
		}
	}
	return 0
}

// Pieces splits each line of one paragraph into what stands side by side, from the left. A piece is
// a right-to-left word in its stored order, or else runs from left to right as it is given.
func Pieces(lines []string) [][]string {
	level := levelsWithQuotes([]rune(strings.Join(lines, " ") + " "))
	pieces := make([][]string, len(lines))
	for i, line := range lines {
		text := []rune(line)
		pieces[i], level = piecesOf(text, level), level[len(text)+1:]
	}
	return pieces
}

// levelsWithQuotes lets a right-to-left value that a message quotes read as it does alone.
func levelsWithQuotes(text []rune) []depth {
	if depthOf(text) == 1 {
		return levels(text, 1)
	}
	outer, quoted := slices.Clone(text), map[int][]depth{}
	for at := 0; at < len(text); at++ {
		closer, opens := map[rune]rune{'“': '”', '«': '»'}[text[at]]
		if !opens {
			continue
		}
		quote := text[at+1:]
		if end := slices.Index(quote, closer); end >= 0 {
			quote = quote[:end]
		}
		if depthOf(quote) == 1 {
			quoted[at+1] = levels(quote, 1)
			copy(outer[at+1:], slices.Repeat([]rune{' '}, len(quote)))
			at += len(quote)
		}
	}
	level := levels(outer, 0)
	for at, inner := range quoted {
		copy(level[at:], inner)
	}
	return level
}

func piecesOf(text []rune, level []depth) []string {
	type piece struct {
		text  string
		level depth
	}
	var pieces []piece
	inWord := false
	for i, r := range text {
		class := classOf(r)
		clings := class == bidi.NSM || class == bidi.BN
		backward := level[i]%2 == 1
		if backward {
			r = mirror(r)
		}
		if i > 0 && (clings || level[i] == pieces[len(pieces)-1].level && (!backward || inWord && rightToLeft(r))) {
			pieces[len(pieces)-1].text += string(r)
		} else {
			pieces = append(pieces, piece{string(r), level[i]})
		}
		inWord = rightToLeft(r) || inWord && clings
	}
	for _, least := range []depth{2, 1} {
		eachRun(len(pieces), func(i int) bool { return pieces[i].level >= least }, func(start, end int) { slices.Reverse(pieces[start:end]) })
	}
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		texts[i] = p.text
	}
	return texts
}

// mirrored lists in pairs the marks that face the other way in right-to-left text.
var mirrored = []rune("()[]{}<>«»‹›≤≥")

func mirror(r rune) rune {
	if i := slices.Index(mirrored, r); i >= 0 {
		return mirrored[i^1]
	}
	return r
}

// eachRun calls do for each longest run of positions that are in.
func eachRun(length int, in func(int) bool, do func(start, end int)) {
	for start := 0; start < length; start++ {
		end := start
		for end < length && in(end) {
			end++
		}
		if end > start {
			do(start, end)
		}
		start = end
	}
}
