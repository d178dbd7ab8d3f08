package exchange

import (
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

var (
	// afterName is a person's dates or role: "Ek, Bo [Verfasser]", "Ek, Bo (1950-....). Auteur du texte".
	afterName   = regexp.MustCompile(`(?: \[[^\]]*\]| \(\d[^)]*\).*|, \d{4}-.*|(\pL\pL)\. \p{Lu}\p{Ll}+(?: \p{Ll}.*)?)$`)
	asAuthor    = regexp.MustCompile(`(?i)verfasser|auteur du texte|author`)
	asNarrator  = regexp.MustCompile(`(?i)erzähler|sprecher|narrat|voix parlée`)
	withRole    = regexp.MustCompile(`\]$|\)\. \pL`)
	placeAfter  = regexp.MustCompile(` \([^()]*\)$`)
	labelledAs  = regexp.MustCompile(`^[\pL ]{1,30} : `)
	classBefore = regexp.MustCompile(`^(?:\d{3}(?:\.\d+)?|[BKS]) (\p{Lu})`)
)

// asSource takes the Dublin Core that a library's catalogue makes of its own
// record. That describes the print edition, and keeps the record's punctuation.
func (r *Record) asSource() *Record {
	if slices.ContainsFunc(slices.Concat(r.texts(catalog.Format), r.texts(keyType)), daisyNamed.MatchString) {
		return r
	}
	source := &Record{origin: fromCatalogue, unplaced: r.unplaced}
	var numbers []string
	for _, e := range r.entries {
		for _, text := range textsOf(e.values) {
			text = composed(catalog.OneLine(text))
			if isbn := isbnOf(text); e.key == catalog.Identifier && validISBNs([]string{isbn}) != nil && isLabelledISBN(text, isbn) {
				if numbers = append(numbers, isbn); len(numbers) == 1 {
					source.add(catalog.Source, isbn, book.Attribute{Name: catalog.AttrScheme, Value: "ISBN"})
				}
			} else if !source.placeCatalogued(e.key, text) {
				source.unplaced = append(source.unplaced, msg.New("exchange.unplaced", "name", string(e.key), "value", brief(text)))
			}
		}
	}
	source.add(catalog.SourceTitle, first(source.texts(catalog.Title)))
	source.summarise(numbers)
	return source
}

// isLabelledISBN tells an ISBN from a catalogue's own number of ten digits, whose check digit may be worked out alike.
func isLabelledISBN(text, number string) bool {
	return len(number) > 10 || strings.Contains(strings.ToUpper(text), "ISBN")
}

func (r *Record) placeCatalogued(key catalog.Key, text string) bool {
	switch key {
	case catalog.Title:
		title, _, _ := strings.Cut(text, " / ")
		r.add(key, strings.Replace(marc.Bare(title), " : ", ": ", 1))
	case catalog.Creator, keyContributor:
		name := afterName.ReplaceAllString(text, "$1")
		switch role := strings.TrimPrefix(text, name); {
		case asNarrator.MatchString(role):
			key = catalog.Narrator
		case withRole.MatchString(text) && !asAuthor.MatchString(role):
			key = keyContributor
		}
		r.add(key, marc.Bare(name))
	case catalog.Publisher:
		if _, name, placed := strings.Cut(text, " : "); placed {
			text = name
		}
		r.add(keySourcePublisher, marc.Bare(placeAfter.ReplaceAllString(text, "")))
	case catalog.Date:
		r.add(catalog.SourceDate, dateIn(text))
	case catalog.Language:
		r.addLanguage(text)
	case keySubject:
		r.add(key, marc.Bare(classBefore.ReplaceAllString(text, "$1")))
	case keyDescription: // notes such as "Collection : Folio" come here too
		if labelledAs.MatchString(text) {
			return false
		}
		r.add(key, text)
	default:
		return false
	}
	return true
}
