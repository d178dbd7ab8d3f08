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

// marcReader maps one record. Unless that describes a DAISY book, it describes the book's source.
type marcReader struct {
	*Record
	source  marc.Record
	talking bool
	numbers []string
}

var (
	daisyNamed = regexp.MustCompile(`(?i)\b(daisy|z39\.86|nimas)\b`)
	yearIn     = regexp.MustCompile(`(?:^|\D)([12]\d{3})(?:\D|$)`)
	isbnIn     = regexp.MustCompile(`(?i)\d[\d -]{7,15}[\dX]`)
	unnamed    = regexp.MustCompile(`(?i)^(s\. ?n\.?|publisher not identified|o\. ?V\.?)$`)
)

func recordOfMARC(source marc.Record) *Record {
	m := marcReader{Record: &Record{origin: fromMARC}, source: source}
	// Notes and titles are not searched: Daisy is also a name.
	for f := range source.Tagged("300", "347", "538") {
		m.talking = m.talking || daisyNamed.MatchString(f.Text("ab"))
	}
	m.talking = m.talking || daisyNamed.MatchString(source.First("245").Text("h"))
	m.add(catalog.Title, source.First("245").Title())
	m.languages()
	for _, f := range source.Fields {
		if !m.place(f) && isDescriptive(f.Tag) {
			m.unplaced = append(m.unplaced, msg.New("exchange.unplacedMARC", "tag", f.Tag, "value", brief(f.Text("abcdefghijklmnopqrstuvxyz"))))
		}
	}
	m.imprint()
	if !m.talking {
		m.add(catalog.SourceTitle, first(m.texts(catalog.Title)))
	}
	m.uid = first(m.texts(catalog.UID))
	m.summarise(m.numbers)
	return m.Record
}

// isDescriptive leaves out a catalogue's own housekeeping, whose loss is not worth a user's attention.
func isDescriptive(tag string) bool {
	return slices.Contains([]string{"020", "022", "024", "050", "060", "080", "082"}, tag) ||
		tag >= "100" && tag < "900" && tag != "263" && (tag < "336" || tag > "338")
}

// place reports whether it found a use for the field.
func (m *marcReader) place(f marc.Field) bool {
	switch f.Tag {
	case "245", "260", "264":
	case "020":
		return m.isbn(f)
	case "100", "110", "111", "700", "710", "711", "720":
		return m.name(f)
	case "600", "610", "611", "630", "648", "650", "651":
		m.add(keySubject, f.Heading())
	case "653":
		for _, term := range f.All("a") {
			m.add(keySubject, marc.Bare(term))
		}
	case "520":
		m.add(keyDescription, f.Text("ab"))
	case "655":
		m.add(keyType, f.Heading())
	case "522", "662", "751", "752":
		m.add(keyCoverage, marc.Bare(strings.Join(f.All("abcd"), " -- ")))
	default:
		if m.talking {
			return m.placeOwn(f)
		}
		return m.placeSource(f)
	}
	return true
}

func (m *marcReader) placeSource(f marc.Field) bool {
	switch f.Tag {
	case "250":
		m.add(keySourceEdition, marc.Unbracketed(f.Text("a")))
	case "540", "542":
		m.add(keySourceRights, f.Text("adf"))
	default:
		return false
	}
	return true
}

func (m *marcReader) placeOwn(f marc.Field) bool {
	switch f.Tag {
	case "300", "306", "347": // measured from the book itself
	case "024":
		if m.texts(catalog.UID) == nil {
			m.add(catalog.UID, f.Text("a"))
		} else {
			m.add(catalog.Identifier, f.Text("a"))
		}
	case "246":
		m.add(catalog.Title, f.Title())
	case "506", "540":
		m.add(keyRights, f.Text("a"))
	case "511":
		// The note is free text, so it gives way to names that are marked as narrators.
		if !slices.ContainsFunc(m.source.Fields, isNarrator) {
			m.add(catalog.Narrator, marc.Bare(readBy.ReplaceAllString(f.Text("a"), "")))
		}
	case "534":
		m.original(f)
	case "786":
		m.add(catalog.Source, f.Text("nto"))
	case "787":
		m.add(keyRelation, f.Text("nto"))
	default:
		return false
	}
	return true
}

var readBy = regexp.MustCompile(`(?i)^(?:(?:read|narrated) by|narrators?[:,]) *`)

func (m *marcReader) addISBN(text string) {
	m.add(catalog.Source, text, book.Attribute{Name: catalog.AttrScheme, Value: "ISBN"})
}

// isbn takes the first ISBN as the source. Later ones are of other bindings, and serve only for matching.
func (m *marcReader) isbn(f marc.Field) bool {
	number := strings.ToUpper(isbnIn.FindString(f.Text("a")))
	if _, valid := catalog.ISBN13(number); !valid {
		number, _, _ = strings.Cut(number, " ") // a price or volume may follow
	}
	m.numbers = append(m.numbers, number)
	if number == "" || !m.talking && m.texts(catalog.Source) != nil {
		return false
	}
	if m.talking {
		m.add(catalog.Identifier, number, book.Attribute{Name: catalog.AttrScheme, Value: "ISBN"})
	} else {
		m.addISBN(number)
	}
	return true
}
