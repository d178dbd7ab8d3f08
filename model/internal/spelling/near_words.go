package spelling

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"dtbmeta/internal/loose"
)

// The lengths of word in which a difference is more likely a slip than another word.
const (
	shortestWord = 4 // may have a letter more or less, or two swapped
	oneSlip      = 5 // may have another letter
	slipAtStart  = 8 // may have another first letter
	twoSlips     = 9
	longestWord  = 32
)

type nearWord struct {
	word     string
	distance int
}

// nearWords finds the words of a vocabulary that are slips for each other. Two
// words within n slips become the same when at most n letters are dropped from
// each, so only words that share such a remnant are compared.
func nearWords(vocabulary []string, people bool) map[string][]nearWord {
	type remnant struct{ hash, word uint32 }
	var remnants []remnant
	letters := make([][]rune, len(vocabulary))
	for w, word := range vocabulary {
		runes := []rune(word)
		if len(runes) < shortestWord-1 || len(runes) > longestWord || !spelt(word) {
			continue
		}
		letters[w] = runes
		for i := -1; i < len(runes); i++ {
			remnants = append(remnants, remnant{hashWithout(runes, i, -1), uint32(w)})
			for j := 0; j < i && len(runes) >= twoSlips-1; j++ {
				remnants = append(remnants, remnant{hashWithout(runes, i, j), uint32(w)})
			}
		}
	}
	slices.SortFunc(remnants, func(a, b remnant) int {
		return cmp.Compare(uint64(a.hash)<<32|uint64(a.word), uint64(b.hash)<<32|uint64(b.word))
	})
	remnants = slices.Compact(remnants)

	// A word among so many like it is one of a series, and the bound keeps the work in step with the vocabulary.
	const mostNear = 16
	near := map[string][]nearWord{}
	for i, a := range remnants {
		for _, b := range remnants[i+1 : min(i+1+mostNear, len(remnants))] {
			if b.hash != a.hash {
				break
			}
			first, second := vocabulary[a.word], vocabulary[b.word]
			if len(near[first]) == mostNear || slices.ContainsFunc(near[first], func(n nearWord) bool { return n.word == second }) {
				continue
			}
			if d, ok := slip(letters[a.word], letters[b.word], people); ok && len(near[second]) < mostNear {
				near[first] = append(near[first], nearWord{second, d})
				near[second] = append(near[second], nearWord{first, d})
			}
		}
	}
	return near
}

// spelt is false for numbers, Roman ones too, and for scripts in which one character is a syllable or a word.
func spelt(word string) bool {
	return strings.Trim(word, "ivx") != "" && !strings.ContainsFunc(word, func(c rune) bool { return unicode.IsNumber(c) || c >= 0x2E80 })
}

func hashWithout(word []rune, i, j int) uint32 {
	hash := uint32(2166136261)
	for at, c := range word {
		if at != i && at != j {
			hash = (hash ^ uint32(c)) * 16777619
		}
	}
	return hash
}

// slip reports whether one word is likely a slip for another, and by how many letters.
func slip(a, b []rune, people bool) (int, bool) {
	if len(a) < len(b) {
		a, b = b, a
	}
	same := 0
	for same < len(b) && a[same] == b[same] {
		same++
	}
	d := loose.Distance(a[same:], b[same:])
	swapped := len(a) == len(b) && same+1 < len(a) && a[same] == b[same+1] && a[same+1] == b[same]
	switch {
	case d > 2, len(a) < shortestWord:
		return d, false
	case same == 0 && !swapped: // Hansen and Jansen
		return d, d == 1 && len(a) >= slipAtStart
	case people && same >= len(a)-d && !swapped: // Maria and Mario, Daniel and Daniela
		return d, d == 1 && len(a) > len(b) && a[same] == a[same-1]
	case d == 2:
		return d, len(a) >= twoSlips
	}
	return d, len(a) >= oneSlip || swapped || len(a) > len(b) && same < len(b)
}
