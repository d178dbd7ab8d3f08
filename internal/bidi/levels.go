package bidi

import (
	"slices"

	"golang.org/x/text/unicode/bidi"
)

// levels gives each character its embedding level. The rules are named as in UAX #9.
func levels(text []rune, paragraph depth) []depth {
	edge := []bidi.Class{bidi.L, bidi.R}[paragraph]
	classes := weakClasses(text, edge)
	pairBrackets(text, classes, edge)

	// N1 and N2: neutrals between two texts of one direction take it, and others the paragraph's.
	eachRun(len(text), func(i int) bool { return side(classes[i]) == bidi.ON }, func(start, end int) {
		after, taken := edge, edge
		if end < len(text) {
			after = side(classes[end])
		}
		if sideBefore(classes, start, edge) == after {
			taken = after
		}
		fill(classes[start:end], taken)
	})

	// I1 and I2.
	level := make([]depth, len(text))
	for i, class := range classes {
		if class == bidi.R {
			level[i] = 1
		} else if class != bidi.L || paragraph == 1 {
			level[i] = 2
		}
	}
	return level
}

// weakClasses applies W1 to W7, which settle marks, numbers and what stands among numbers.
func weakClasses(text []rune, edge bidi.Class) []bidi.Class {
	classes := make([]bidi.Class, len(text))
	previous, letter := edge, edge
	for i, r := range text {
		class := classOf(r)
		switch {
		case class == bidi.NSM || class == bidi.BN:
			class = previous
		case class == bidi.L || class == bidi.R || class == bidi.AL:
			letter = class
		case class == bidi.EN && letter == bidi.AL:
			class = bidi.AN
		}
		if class == bidi.AL {
			class = bidi.R
		}
		classes[i], previous = class, class
	}
	for i := 1; i+1 < len(classes); i++ {
		number := classes[i-1]
		if number == classes[i+1] && (number == bidi.EN && classes[i] == bidi.ES || (number == bidi.EN || number == bidi.AN) && classes[i] == bidi.CS) {
			classes[i] = number
		}
	}
	eachRun(len(classes), func(i int) bool { return classes[i] == bidi.ET }, func(start, end int) {
		if start > 0 && classes[start-1] == bidi.EN || end < len(classes) && classes[end] == bidi.EN {
			fill(classes[start:end], bidi.EN)
		}
	})
	letter = edge
	for i, class := range classes {
		if class == bidi.L || class == bidi.R {
			letter = class
		} else if class == bidi.EN && letter == bidi.L {
			classes[i] = bidi.L
		}
	}
	return classes
}

// pairBrackets applies N0, which gives both brackets of a pair one direction.
func pairBrackets(text []rune, classes []bidi.Class, edge bidi.Class) {
	var open []int
	closes := make([]int, len(text))
	for i, r := range text {
		switch r {
		case '(', '[', '{':
			open = append(open, i)
		case ')', ']', '}':
			for depth, at := range slices.Backward(open) {
				if text[at] == mirror(r) {
					closes[at], open = i, open[:depth]
					break
				}
			}
		}
	}
	for start, end := range closes {
		if end == 0 {
			continue
		}
		inside := classes[start+1 : end]
		switch {
		case slices.ContainsFunc(inside, func(c bidi.Class) bool { return side(c) == edge }):
			classes[start], classes[end] = edge, edge
		case slices.ContainsFunc(inside, func(c bidi.Class) bool { return side(c) != bidi.ON }):
			before := sideBefore(classes, start, edge)
			classes[start], classes[end] = before, before
		}
	}
}

// side returns the direction that a class gives its neutral neighbours, or ON if it is one itself.
func side(class bidi.Class) bidi.Class {
	switch class {
	case bidi.L:
		return bidi.L
	case bidi.R, bidi.EN, bidi.AN:
		return bidi.R
	default:
		return bidi.ON
	}
}

func sideBefore(classes []bidi.Class, at int, edge bidi.Class) bidi.Class {
	for _, class := range slices.Backward(classes[:at]) {
		if side(class) != bidi.ON {
			return side(class)
		}
	}
	return edge
}

func fill(classes []bidi.Class, with bidi.Class) {
	for i := range classes {
		classes[i] = with
	}
}
