package exchange

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/marc"
)

// The words inside a record are cataloguing, in English, and do not follow the user's language.
const rightsNote = "Rights: "

// marcBuilder makes the record of the talking book itself.
type marcBuilder struct {
	marc.Record
	*book.State
	audio, text bool // whether it has speech, and its full text
}

func marcOf(s *book.State, agency string, now time.Time) marc.Record {
	kind := strings.ToLower(s.Value(catalog.MultimediaType))
	m := marcBuilder{State: s, audio: s.Book.Standard != catalog.NIMAS && !strings.HasPrefix(kind, "textnc")}
	m.text = !m.audio || kind == "audiofulltext" || kind == "textpartaudio"
	m.codes(agency, now)
	m.identifiers(agency)
	m.names()
	m.titles()
	m.imprints()
	m.content()
	m.carrier()
	m.original()
	for _, plain := range []struct {
		element               catalog.Key
		tag, indicators, code string
	}{
		{keyDescription, "520", "  ", "a"}, {keyCoverage, "522", "8 ", "a"}, {keyRights, "540", "  ", "a"},
		{keySubject, "653", "  ", "a"}, {keyType, "655", " 4", "a"}, {keyRelation, "787", "0 ", "n"},
	} {
		for _, text := range m.withAdded(plain.element) {
			m.Record.Add(plain.tag, plain.indicators, plain.code, text)
		}
	}
	slices.SortStableFunc(m.Fields, func(a, b marc.Field) int { return cmp.Compare(a.Tag, b.Tag) })
	return m.Record
}

// withAdded returns a field's values, and those of a profile's fields that reduce to the same element.
func (m *marcBuilder) withAdded(element catalog.Key) []string {
	return append(m.Values(element), m.added(element)...)
}

func (m *marcBuilder) added(element catalog.Key) []string {
	var texts []string
	for _, f := range m.Schema.Fields {
		if f.Added && f.DC == string(element) {
			texts = append(texts, m.Values(f.Key)...)
		}
	}
	return texts
}

func (m *marcBuilder) identifiers(agency string) {
	// A control number means nothing without the code of its owner.
	if uid := uidOf(m.State); uid != "" && agency != "" {
		m.control("001", uid)
		m.control("003", agency)
	}
	m.Record.Add("024", "8 ", "a", uidOf(m.State))
	others := textsOf(destination{Field: m.Schema.Field(catalog.Identifier)}.values(m.State))
	for _, text := range append(others, m.added(catalog.Identifier)...) {
		if _, ok := catalog.ISBN13(text); ok {
			m.Record.Add("020", "  ", "a", bareISBN(text))
			continue
		}
		m.Record.Add("024", "8 ", "a", text)
		if strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://") {
			m.Record.Add("856", "40", "u", text)
		}
	}
}

// bareISBN returns a valid ISBN as MARC has it, with its own number of digits and nothing else.
func bareISBN(text string) string {
	isbn, _ := catalog.ISBN13(text)
	digits := strings.NewReplacer("-", "", " ", "", "‐", "", "‑", "", "–", "").Replace(strings.ToUpper(text))
	if at := strings.Index(digits, isbn[3:12]); at >= 0 && !strings.Contains(digits, isbn) {
		return digits[at : at+10]
	}
	return isbn
}

// names uses 720, the field for names under no authority control: a book does not say which are people.
func (m *marcBuilder) names() {
	for _, kind := range []struct {
		key  catalog.Key
		role string
	}{{catalog.Creator, "cre"}, {keyContributor, "ctb"}, {catalog.Narrator, "nrt"}} {
		values := destination{Field: m.Schema.Field(kind.key)}.values(m.State)
		for _, text := range m.added(kind.key) {
			values = append(values, value{text: text})
		}
		for _, v := range values {
			own, general := attrOf(v.attrs, catalog.AttrRole), kind.role
			if code, ok := catalog.RoleCode(own); ok {
				own = code
			} else if len(own) != 3 {
				own = ""
			}
			if own == general || own == "aut" || own != "" && kind.key == keyContributor {
				general = ""
			}
			m.Record.Add("720", "  ", "a", v.text, "4", own, "4", general)
		}
	}
	if narrators := m.Values(catalog.Narrator); narrators != nil {
		m.Record.Add("511", "0 ", "a", "Narrated by "+strings.Join(narrators, " ; "))
	}
}

func (m *marcBuilder) titles() {
	language := m.Fixed(35, 38)
	if own := (destination{Field: m.Schema.Field(catalog.Title)}).values(m.State); own != nil {
		if code, ok := catalog.Bibliographic(attrOf(own[0].attrs, catalog.AttrLang)); ok {
			language = code
		}
	}
	for i, title := range m.withAdded(catalog.Title) {
		if i > 0 {
			m.Record.Add("246", "33", "a", title)
			continue
		}
		// Systems that check records want the field closed, unless the stop would then be read as part of the title.
		readsBack := func(text string) bool {
			return first(marc.Field{Subfields: []marc.Subfield{{Code: 'a', Value: text}}}.Titles()) == title
		}
		if !strings.HasSuffix(title, ".") && readsBack(title+".") {
			title += "."
		} else if !readsBack(title) {
			m.Record.Add("246", "3 ", "a", title) // shows that its last mark is the title's own
		}
		m.Record.Add("245", "0"+string(marc.NonFiling(title, language)), "a", title)
	}
}

func (m *marcBuilder) imprints() {
	imprint := func(indicators string, names []string, date string) {
		var pairs []string
		for _, name := range names {
			pairs = append(pairs, "b", name)
		}
		m.Record.Add("264", indicators, append(pairs, "c", date)...)
	}
	imprint(" 1", m.withAdded(catalog.Publisher), m.Value(catalog.Date))
	// MARC keeps "production" for what is unpublished. Making a published book is manufacture.
	imprint(" 3", m.Values(keyProducer), m.Value(catalog.ProducedDate))
}

func (m *marcBuilder) carrier() {
	extent, file := "1 digital talking book", "text file"
	if m.audio {
		file = "audio file"
	}
	if total, ok := catalog.ParseClock(m.Value(catalog.TotalTime)); ok && total >= time.Second {
		seconds := int(total.Round(time.Second) / time.Second)
		hours, minutes := seconds/3600, seconds/60%60
		extent += fmt.Sprintf(" (%d hr., %d min., %d sec.)", hours, minutes, seconds%60)
		if hours < 100 {
			m.Record.Add("306", "  ", "a", fmt.Sprintf("%02d%02d%02d", hours, minutes, seconds%60))
		}
	}
	m.Record.Add("300", "  ", "a", extent)
	pairs := []string{"a", file, "b", m.Book.Standard.String()}
	for _, format := range m.Values(catalog.AudioFormat) {
		pairs = append(pairs, "b", format)
	}
	m.Record.Add("347", "  ", pairs...)
	m.Record.Add("532", "0 ", "a", m.Book.Standard.String())
}

func (m *marcBuilder) original() {
	pairs := []string{
		"t", m.Value(catalog.SourceTitle), "b", m.Value(keySourceEdition),
		"c", join(", ", m.Value(keySourcePublisher), dateIn(m.Value(catalog.SourceDate))),
	}
	if rights := m.Value(keySourceRights); rights != "" {
		pairs = append(pairs, "n", rightsNote+rights)
	}
	for _, source := range m.withAdded(catalog.Source) {
		if _, ok := catalog.ISBN13(source); ok {
			pairs = append(pairs, "z", bareISBN(source))
		} else {
			m.Record.Add("786", "0 ", "n", source)
		}
	}
	if slices.ContainsFunc(pairs, func(p string) bool { return len(p) > 1 }) || m.Value(keySourceEdition) != "" {
		m.Record.Add("534", "  ", append([]string{"p", "Original version:"}, pairs...)...)
	}
}
