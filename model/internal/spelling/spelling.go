// Package spelling finds the names that are probably one name, spelt in different ways.
package spelling

import (
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/loose"
)

// Spelling is one way in which books write a name.
type Spelling struct {
	Text  string
	Books int
}

// mostWords bounds the search for slips in one name, which grows with the square of its words.
const mostWords = 12

// Rivals returns for each spelling the commonest of those near it, if that is
// at least as common as itself. Nearness is not passed on: A may be near B, and B
// near C, while A and C are two people.
func Rivals(spellings []Spelling, people bool) []*Spelling {
	words := make([][]string, len(spellings))
	// The two commonest spellings of each key are enough, since one of them may be the one that asks.
	best := map[string][2]*Spelling{}
	var vocabulary []string
	for i := range spellings {
		s := &spellings[i]
		words[i] = wordsOf(s.Text)
		vocabulary = append(vocabulary, words[i]...)
		for _, key := range keysOf(words[i]) {
			switch top := best[key]; {
			case commoner(s, top[0]):
				best[key] = [2]*Spelling{s, top[0]}
			case commoner(s, top[1]):
				best[key] = [2]*Spelling{top[0], s}
			}
		}
	}
	slices.Sort(vocabulary)
	near := nearWords(slices.Compact(vocabulary), people)

	rivals := make([]*Spelling, len(spellings))
	for i := range spellings {
		consider := func(key string) {
			for _, other := range best[key] {
				if other != nil && other != &spellings[i] && other.Books >= spellings[i].Books && commoner(other, rivals[i]) {
					rivals[i] = other
				}
			}
		}
		for _, key := range keysOf(words[i]) {
			consider(key)
		}
		if len(words[i]) <= mostWords {
			withSlips(words[i], near, func(slipped []string) { consider(anyOrder(slipped)) })
		}
	}
	return rivals
}

func commoner(a, b *Spelling) bool { return b == nil || a.Books > b.Books }

func wordsOf(name string) []string {
	return strings.FieldsFunc(loose.Fold(name), func(c rune) bool { return !unicode.In(c, unicode.Letter, unicode.Number, unicode.Mark) })
}

// keysOf gives what two spellings share if they differ only in word order, or only in where the words part.
func keysOf(words []string) []string {
	if len(words) == 0 {
		return nil
	}
	joined := "="
	for _, word := range words {
		if isDigit(rune(word[0])) && isDigit(rune(joined[len(joined)-1])) {
			joined += " "
		}
		joined += word
	}
	return []string{anyOrder(words), joined}
}

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

// anyOrder keeps the order of numbers: studio 1, room 2 is not studio 2, room 1.
func anyOrder(words []string) string {
	sorted := slices.Clone(words)
	slices.SortStableFunc(sorted, func(a, b string) int {
		if isDigit(rune(a[0])) && isDigit(rune(b[0])) {
			return 0
		}
		return strings.Compare(a, b)
	})
	return strings.Join(sorted, " ")
}

// withSlips visits the name with one word exchanged for a near one. A long name may have a slip in two words.
func withSlips(words []string, near map[string][]nearWord, visit func([]string)) {
	const longName = 18
	long := len([]rune(strings.Join(words, ""))) >= longName
	slipped := slices.Clone(words)
	for i, word := range words {
		for _, first := range near[word] {
			slipped[i] = first.word
			visit(slipped)
			for j := i + 1; j < len(words) && long && first.distance == 1; j++ {
				for _, second := range near[words[j]] {
					if slipped[j] = second.word; second.distance == 1 {
						visit(slipped)
					}
				}
				slipped[j] = words[j]
			}
		}
		slipped[i] = word
	}
}
