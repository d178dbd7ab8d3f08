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

// Direction is the way in which a paragraph or a piece of it runs.
type Direction uint8

// The directions.
const (
	LeftToRight Direction = iota
	RightToLeft
)

// DirectionOf returns that of a paragraph's first letter.
func DirectionOf(paragraph string) Direction {
	for _, r := range paragraph {
		if rightToLeft(r) {
			return RightToLeft
		} else if classOf(r) == bidi.L {
			break
		}
	}
	return LeftToRight
}

// Pieces splits a line of a paragraph into what stands side by side, from the left. A piece is a
// right-to-left word in its stored order, or else runs from left to right as it is given.
func Pieces(line string, paragraph Direction) []string {
	text := []rune(line)
	level := levels(text, paragraph)
	type piece struct {
		text  string
		level Direction
	}
	var pieces []piece
	inWord := false
	for i, r := range text {
		class := classOf(r)
		clings := class == bidi.NSM || class == bidi.BN
		backward := level[i]%2 == RightToLeft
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
	for _, least := range []Direction{2, 1} {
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
