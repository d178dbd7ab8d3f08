package exchange

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/model/catalog"
)

// wordsOf splits text at all that is no part of a word.
func wordsOf(text string) []string {
	if words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }); len(words) > 0 {
		return words
	}
	return nil
}

// plainWords sets case and accents aside too.
func plainWords(text string) []string {
	return wordsOf(strings.Map(func(r rune) rune {
		if r >= 0x300 && r < 0x370 {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text)))
}

// mainTitle leaves out a subtitle, and a remark in brackets.
func mainTitle(title string) string {
	for _, mark := range []string{": ", " (", " [", " - ", " – ", " / "} {
		if before, _, found := strings.Cut(title, mark); found && wordsOf(before) != nil {
			title = before
		}
	}
	return title
}

// sameTitle overlooks a subtitle that only one has, and a leading article.
func sameTitle(a, b string) bool {
	alike := func(a, b string) bool {
		x, y := plainWords(a), plainWords(b)
		if len(x) > len(y) {
			x, y = y, x
		}
		if len(x) > 0 && len(y) == len(x)+1 && len([]rune(y[0])) <= 3 {
			y = y[1:]
		}
		return len(x) > 0 && strings.Join(x, "") == strings.Join(y, "")
	}
	return alike(a, b) || alike(mainTitle(a), b) || alike(a, mainTitle(b))
}

// both returns a field's values in each script that the record has.
func (r *Record) both(key catalog.Key) []string {
	if r.romanised == nil {
		return r.texts(key)
	}
	return append(r.texts(key), r.romanised.texts(key)...)
}

// hasTitle reports whether one of a record's titles is one of a book's.
func (r *Record) hasTitle(titles ...string) bool {
	return slices.ContainsFunc(r.both(catalog.Title), func(own string) bool {
		return slices.ContainsFunc(titles, func(title string) bool { return sameTitle(own, title) })
	})
}

// hasOtherTitle reports whether a record is plainly of another book: it has no more than half the words of each of the book's titles.
func (r *Record) hasOtherTitle(titles ...string) bool {
	theirs, compared := plainWords(strings.Join(r.both(catalog.Title), " ")), false
	for _, title := range titles {
		words := plainWords(mainTitle(title))
		if long := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return len(w) <= 3 }); len(long) > 0 {
			words = long
		}
		shared := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !slices.Contains(theirs, w) })
		if len(words) > 0 && 2*len(shared) > len(words) {
			return false
		}
		compared = compared || len(words) > 0
	}
	return compared && len(theirs) > 0 && !r.hasTitle(titles...)
}
