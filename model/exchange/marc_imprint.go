package exchange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

var trailingDate = regexp.MustCompile(`(?:^|, *)[\[c©]*(\d{4}(?:-\d\d){0,2})[?\]]*$`)

// original reads the note on the print edition, whose subfield c is "Place : Publisher, date".
func (m *marcReader) original(f marc.Field) {
	for _, number := range f.All("z") {
		m.addISBN(marc.Bare(number))
		m.numbers = append(m.numbers, marc.Bare(number))
	}
	m.add(catalog.SourceTitle, marc.Bare(f.Text("t")))
	m.add(keySourceEdition, marc.Bare(f.Text("b")))
	imprint := marc.Bare(f.Text("c"))
	if date := trailingDate.FindStringSubmatch(imprint); date != nil {
		m.add(catalog.SourceDate, date[1])
		imprint = strings.TrimSuffix(imprint, date[0])
	}
	if _, publisher, placed := strings.Cut(imprint, " : "); placed {
		imprint = publisher
	}
	m.add(keySourcePublisher, imprint)
	for _, note := range f.All("n") {
		if rights, ok := strings.CutPrefix(note, rightsNote); ok {
			m.add(keySourceRights, rights)
		}
	}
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
				if name = marc.Unbracketed(name); !unnamed.MatchString(name) {
					m.add(publisher, name)
				}
			}
			published = cmp.Or(published, dateIn(f.Text("c")))
		case f.Ind2 == '4':
			copyrighted = dateIn(f.Text("c"))
		case f.Ind2 == '3' && m.talking:
			m.add(catalog.ProducedDate, dateIn(f.Text("c")))
			for _, name := range f.All("b") {
				m.add(keyProducer, marc.Unbracketed(name))
			}
		default:
			m.unplaced = append(m.unplaced, msg.New("exchange.unplacedMARC", "tag", f.Tag, "value", brief(f.Text("abc"))))
		}
	}
	m.add(date, cmp.Or(published, dateIn(m.fixed(7, 11)), copyrighted))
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

// fixed returns some positions of field 008.
func (m *marcReader) fixed(from, to int) string {
	if data := []rune(m.source.First("008").Value); len(data) >= to {
		return string(data[from:to])
	}
	return ""
}

func (m *marcReader) languages() {
	codes := []string{m.fixed(35, 38)}
	for f := range m.source.Tagged("041") {
		for _, run := range f.All("ad") {
			if f.Ind2 == '7' || len(run)%3 != 0 {
				codes = append(codes, run)
				continue
			}
			// Old records run codes together, and for a translation the later ones are the original's.
			for ; run != ""; run = run[3:] {
				if codes = append(codes, run[:3]); f.Ind1 == '1' {
					break
				}
			}
		}
	}
	for _, code := range codes {
		if code = strings.Trim(code, " |#"); code == "" || slices.Contains([]string{"und", "mul", "zxx"}, code) {
			continue
		}
		if tag, ok := catalog.ReadLanguage(code); ok {
			code = tag
		}
		m.add(catalog.Language, code)
	}
}
