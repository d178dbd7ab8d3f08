package exchange

import (
	"cmp"
	"regexp"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

var trailingDate = regexp.MustCompile(`(?:^|, *)(?:\[|c|©|op\. | )*(\d{4}(?:-\d\d){0,2})[?\]]*$`)

// original reads the note on the print edition, or the link to it.
func (m *marcReader) original(f marc.Field) {
	for _, number := range f.All("z") {
		if number = marc.Bare(number); isbnOf(number) != "" {
			number = isbnOf(number)
		}
		// A link lists every binding, and the first will do.
		if f.Tag == "534" || m.texts(catalog.Source) == nil {
			m.addISBN(number)
		}
		if f.Tag == "534" {
			m.candidates = append(m.candidates, number)
		}
	}
	m.add(catalog.SourceTitle, m.value(f.Text("t"), marc.Bare))
	m.add(keySourceEdition, m.value(f.Text("b"), marc.Bare))
	m.sourceImprint(f.Text(map[string]string{"534": "c", "776": "d"}[f.Tag]))
	for _, note := range f.All("n") {
		if rights, ok := strings.CutPrefix(note, rightsNote); ok {
			m.add(keySourceRights, rights)
		}
	}
}

// notedImprint is a note's "Place : Publisher, date", which other sentences may follow.
var notedImprint = regexp.MustCompile(`^[^:]+ ?: [^:]+?, [\[c©op. ]*\d{4}`)

// notedOriginal reads a general note that names the print edition, and reports whether it did.
func (m *marcReader) notedOriginal(note string) bool {
	imprint := notedImprint.FindString(readFrom.ReplaceAllString(note, ""))
	if !readFrom.MatchString(note) || imprint == "" || m.source.First("534").Tag != "" {
		return false
	}
	m.sourceImprint(imprint)
	if _, after, numbered := strings.Cut(note, "ISBN"); numbered && isbnOf(after) != "" {
		m.addISBN(isbnOf(after))
		m.candidates = append(m.candidates, isbnOf(after))
	}
	return true
}

// sourceImprint reads "Place : Publisher, date".
func (m *marcReader) sourceImprint(imprint string) {
	bare := marc.Bare(imprint)
	imprint = m.value(imprint, marc.Bare)
	if date := trailingDate.FindStringSubmatch(bare); date != nil {
		m.add(catalog.SourceDate, date[1])
		imprint = strings.TrimSuffix(bare, date[0])
	}
	if _, publisher, placed := strings.Cut(imprint, " : "); placed {
		imprint = publisher
	}
	m.add(keySourcePublisher, imprint)
}

func (m *marcReader) imprint() {
	publisher, date := keySourcePublisher, catalog.SourceDate
	if m.talking {
		publisher, date = catalog.Publisher, catalog.Date
	}
	var published, copyrighted string
	for f := range m.source.Tagged("260", "264") {
		switch {
		case f.Tag == "260" || f.Ind2 == '1' || f.Ind2 == ' ':
			for _, name := range f.All("b") {
				if !unnamed.MatchString(marc.Unbracketed(name)) {
					m.add(publisher, m.value(name, marc.Unbracketed))
				}
			}
			published = cmp.Or(published, dateIn(f.Text("c")))
		case f.Ind2 == '4':
			copyrighted = dateIn(f.Text("c"))
		case f.Ind2 == '3' && m.talking:
			m.add(catalog.ProducedDate, dateIn(f.Text("c")))
			for _, name := range f.All("b") {
				m.add(keyProducer, m.value(name, marc.Unbracketed))
			}
		default:
			m.unplaced = append(m.unplaced, msg.New("exchange.unplacedMARC", "tag", f.Tag, "value", brief(f.Text("abc"))))
		}
	}
	m.add(date, cmp.Or(published, dateIn(m.source.Fixed(7, 11)), copyrighted))
}

func dateIn(text string) string {
	if whole := marc.Unbracketed(text); catalog.IsDate(whole) && whole < "3" {
		return whole
	}
	if year := yearIn.FindStringSubmatch(text); year != nil {
		return year[1]
	}
	return ""
}
