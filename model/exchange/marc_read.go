package exchange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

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
	// verbatim is set for a record that was made from Dublin Core with no ISBD punctuation, as ours are.
	verbatim bool
	// candidates may be ISBNs of what the record describes, or of its original.
	candidates []string
}

var (
	yearIn  = regexp.MustCompile(`(?:^|\D)([12]\d{3})(?:\D|$)`)
	isbnIn  = regexp.MustCompile(`(?i)\d[\d -]{7,15}[\dX]`)
	unnamed = regexp.MustCompile(`(?i)^(s\. ?n\.?|publisher not identified|o\. ?V\.?)$`)
)

func recordOfMARC(source marc.Record) *Record {
	original, twinned := source.InOriginalScript()
	r := mapMARC(original)
	if twinned {
		r.romanised = mapMARC(source)
	}
	return r
}

func mapMARC(source marc.Record) *Record {
	m := marcReader{Record: &Record{origin: fromCatalogue}, source: source, talking: describesTalkingBook(source)}
	m.verbatim = source.OmitsPunctuation() && source.First("042").Text("a") == "dc"
	m.titles()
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
	m.identify()
	return m.Record
}

// value returns what was read from some text, or the text itself where its full stop or brackets are its own.
func (m *marcReader) value(text string, read func(string) string) string {
	if m.verbatim {
		return marc.Unseparated(text)
	}
	return read(text)
}

// whole is value for a name or a heading. One under authority control, or of several parts, is a cataloguer's addition.
func (m *marcReader) whole(f marc.Field, read string) string {
	if m.verbatim && (f.Tag == "720" || f.Ind2 == '4') && marc.Bare(f.Text("a")) == read {
		return marc.Unseparated(f.Text("a"))
	}
	return read
}

func (m *marcReader) titles() {
	var parallel []string
	exact := map[string]string{}
	for f := range m.source.Tagged("246") {
		if title := first(f.Titles()); f.Ind2 == '1' {
			parallel = append(parallel, marc.Bare(f.Text("a")))
		} else if f.Ind2 == ' ' && m.verbatim {
			exact[title] = f.Text("a")
		}
	}
	for _, title := range m.source.First("245").Titles(parallel...) {
		m.add(catalog.Title, cmp.Or(exact[title], title))
	}
}

// identify notes what a book can find the record by.
func (m *marcReader) identify() {
	var linked []string
	for f := range m.source.Tagged("001", "024", "035", "776") {
		for _, number := range f.All("z") {
			if f.Tag == "776" {
				linked = append(linked, isbnOf(number))
			}
		}
		if number := catalog.OneLine(f.Value + f.Text("a")); number != "" && f.Tag != "776" {
			m.numbers = append(m.numbers, number)
			// The code of the number's owner stands before it, in brackets.
			if _, bare, owned := strings.Cut(number, ")"); owned && number[0] == '(' {
				m.numbers = append(m.numbers, strings.TrimSpace(bare))
			}
		}
	}
	own := len(validISBNs(m.candidates))
	m.summarise(append(m.candidates, linked...))
	m.related = m.isbns[own:]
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
	case "246":
		return m.otherTitle(f)
	case "511":
		return m.narrators(f)
	case "600", "610", "611", "630", "648", "650", "651", "689":
		m.add(keySubject, f.Heading())
	case "653":
		for _, term := range f.All("a") {
			m.add(keySubject, m.value(term, marc.Bare))
		}
	case "520":
		m.add(keyDescription, f.Text("ab"))
	case "655":
		m.add(keyType, m.whole(f, f.Heading()))
	case "522", "662":
		m.add(keyCoverage, m.value(strings.Join(f.All("abcd"), " -- "), marc.Bare))
	default:
		if m.talking {
			return m.placeOwn(f)
		}
		return m.placeSource(f)
	}
	return true
}

// otherTitle takes a parallel title, and any further title of the talking book itself.
func (m *marcReader) otherTitle(f marc.Field) bool {
	title := first(f.Titles())
	if m.verbatim && len(f.Subfields) == 1 {
		title = f.Text("a")
	}
	if f.Ind2 == '1' && slices.ContainsFunc(m.texts(catalog.Title), func(known string) bool { return strings.HasPrefix(letters(known), letters(title)) }) {
		return true
	}
	if f.Ind2 == '1' || m.talking {
		m.add(catalog.Title, title)
	}
	return f.Ind2 == '1' || m.talking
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
	case "300", "306", "347", "532": // measured from the book itself
	case "024":
		if m.texts(catalog.UID) == nil {
			m.add(catalog.UID, f.Text("a"))
		} else {
			m.add(catalog.Identifier, f.Text("a"))
		}
	case "506", "540":
		m.add(keyRights, f.Text("a"))
	case "500":
		return m.notedOriginal(f.Text("a"))
	case "534":
		m.original(f)
	case "776":
		if !isPrintVersion(f) {
			return false
		}
		if original := m.source.First("534"); original.Tag == "" {
			m.original(f)
		} else if number := isbnOf(f.Text("z")); original.Text("z") == "" && m.texts(catalog.Source) == nil {
			m.addISBN(number)
		}
	case "786":
		m.add(catalog.Source, f.Text("nto"))
	case "787":
		m.add(keyRelation, f.Text("nto"))
	default:
		return false
	}
	return true
}

// isbnOf returns the first number in text that is shaped like an ISBN.
func isbnOf(text string) string {
	number := strings.ToUpper(isbnIn.FindString(text))
	if _, valid := catalog.ISBN13(number); !valid {
		number, _, _ = strings.Cut(number, " ") // a price or volume may follow
	}
	return number
}

func (m *marcReader) addISBN(text string) {
	m.add(catalog.Source, text, book.Attribute{Name: catalog.AttrScheme, Value: "ISBN"})
}

// isbn takes the first ISBN as the source. Later ones are of other bindings, and serve only for matching.
func (m *marcReader) isbn(f marc.Field) bool {
	number := isbnOf(f.Text("a"))
	m.candidates = append(m.candidates, number)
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

// catalogueEntries leaves out what the book's own record would say too, in either script. A
// catalogue cannot hold every spelling, and that difference is no reason to change a book.
func (r *Record) catalogueEntries(s *book.State) []entry {
	exported := marcOf(s, "", time.Time{})
	exact := mapMARC(exported)
	// Another catalogue's record has no regions, and its full stops are read as punctuation.
	exported.Fields = slices.DeleteFunc(exported.Fields, func(f marc.Field) bool {
		return f.Tag == "042" || f.Tag == "041" && f.Ind2 == '7' || f.Tag == "246" && f.Ind2 == ' '
	})
	plain := mapMARC(exported)
	same := func(a, b []string) bool {
		return a != nil && slices.EqualFunc(a, b, func(a, b string) bool { return composed(catalog.OneLine(a)) == composed(catalog.OneLine(b)) })
	}
	return slices.DeleteFunc(slices.Clone(r.entries), func(e entry) bool {
		return slices.ContainsFunc([][]string{exact.texts(e.key), plain.texts(e.key)}, func(own []string) bool {
			return same(textsOf(e.values), own) || r.romanised != nil && same(r.romanised.texts(e.key), own)
		})
	})
}
