package library

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dtbmeta/internal/loose"
	"dtbmeta/model/catalog"
)

// Spelling is one way in which a library's books write a name or a subject.
type Spelling struct {
	Text  string
	Books int
}

const subject catalog.Key = "subject"

// nameFields are those whose values recur from book to book, and should be written alike.
var nameFields = []catalog.Key{catalog.Publisher, catalog.Narrator, catalog.Creator, subject}

// HoldsNames reports whether a field is one whose values [Collection.Names] and [Collection.Variants] know.
func HoldsNames(key catalog.Key) bool { return slices.Contains(nameFields, key) }

// namesOf returns a row's values of a field, each once, without placeholders and damaged ones.
func (r *Row) namesOf(key catalog.Key) (names []string) {
	for _, c := range r.cells {
		if r.holds(c, key) && !c.meaningless && !slices.Contains(names, r.value(c)) {
			names = append(names, r.value(c))
		}
	}
	return names
}

// spellingsOf counts a field's values, the commonest first.
func spellingsOf(rows []*Row, key catalog.Key) []Spelling {
	books := map[string]int{}
	for _, r := range rows {
		for _, name := range r.namesOf(key) {
			books[name]++
		}
	}
	spellings := make([]Spelling, 0, len(books))
	for text, n := range books {
		spellings = append(spellings, Spelling{text, n})
	}
	slices.SortFunc(spellings, func(a, b Spelling) int { return cmp.Or(b.Books-a.Books, strings.Compare(a.Text, b.Text)) })
	return spellings
}

// Names is the publishers, narrators, creators and subjects that a library had when it was made.
// It never changes. A nil Names has none.
type Names struct {
	byField map[catalog.Key][]searchedName
}

type searchedName struct {
	Spelling
	folded string
}

// Names gathers the library's names. Call it away from the window's thread.
func (c *Collection) Names() *Names {
	rows, _ := c.snapshot()
	n := &Names{byField: map[catalog.Key][]searchedName{}}
	for _, key := range nameFields {
		for _, s := range spellingsOf(rows, key) {
			n.byField[key] = append(n.byField[key], searchedName{s, loose.Fold(s.Text)})
		}
	}
	return n
}

// mostSuggested bounds the list that Suggest returns.
const mostSuggested = 50

// Suggest returns up to 50 of a field's values in which each typed word starts a word, whatever the
// case and accents. Those that start with what was typed come first, and among equals the commonest.
func (n *Names) Suggest(key catalog.Key, typed string) []Spelling {
	if n == nil {
		return nil
	}
	start := loose.Fold(catalog.OneLine(typed))
	words := strings.Fields(strings.ReplaceAll(start, ",", " "))
	var starting, holding []Spelling
	for _, name := range n.byField[key] {
		switch {
		case len(starting) == mostSuggested:
			return starting
		case strings.HasPrefix(name.folded, start):
			starting = append(starting, name.Spelling)
		case len(holding) < mostSuggested && !slices.ContainsFunc(words, func(word string) bool { return !startsAWord(name.folded, word) }):
			holding = append(holding, name.Spelling)
		}
	}
	all := slices.Concat(starting, holding)
	return all[:min(len(all), mostSuggested)]
}

func startsAWord(text, start string) bool {
	for from := 0; ; from++ {
		at := strings.Index(text[from:], start)
		if at < 0 {
			return false
		}
		from += at
		// In a script without spaces, a word may start anywhere.
		before, _ := utf8.DecodeLastRuneInString(text[:from])
		if !unicode.IsLetter(before) || unicode.In(before, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer) {
			return true
		}
	}
}
