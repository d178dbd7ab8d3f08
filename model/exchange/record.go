// Package exchange carries metadata between books and spreadsheets, catalogue
// records and templates.
//
// A Writer exports books. To import, Open a file, Match its records to books,
// make a NewPreview of each record against its book's draft, and Apply that.
// LoadTemplate and FromBook give records that go through the same preview.
package exchange

import (
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

// origin is where a record came from, which decides how far it is trusted.
type origin uint8

const (
	fromSheet origin = iota
	fromDC
	fromCatalogue // MARC, ONIX, or the Dublin Core that is made of such a record
	fromNTL
	fromCopy // a template or another book
)

// Record is incoming metadata for one book: a row, a catalogue record, a template or a copy.
type Record struct {
	// Number is the row in a sheet, or the record's place in its file from 1.
	Number int
	// Fault says why the record could not be read, if it could not.
	Fault msg.Text

	origin    origin
	summary   string // what tells it from the others in its file
	path, uid string // the book that it says it is for
	isbns     []string
	// related are those of its ISBNs that are of other editions, and numbers those by which a catalogue knows it.
	related, numbers []string
	reread           func() *Record // set for the outline of a record in a feed
	romanised        *Record        // the same record, if this is in the original script
	entries          []entry
	unplaced         []msg.Text
	faults           []msg.Text       // of a row as a whole
	profile          *catalog.Profile // knows fields that the book's own profile may not
	legacy           bool             // read from a file that was not in Unicode
	wholeBook        bool             // copied from a book, with no choice of fields
}

// entry is the incoming values of one field, or of one item that is no field.
type entry struct {
	key catalog.Key // catalog.UID for the unique identifier, and empty for an item that is no field
	// name is the item's name, for a book whose profile has no such field.
	name   string
	values []value
}

type value struct {
	text  string
	attrs []book.Attribute

	// A value from a sheet is for one position among the field's values.
	position int
	stored   string // see sheet.Cell
	row      int
	column   int32
	kind     sheet.Kind
}

const (
	keySubject         catalog.Key = "subject"
	keyDescription     catalog.Key = "description"
	keyContributor     catalog.Key = "contributor"
	keyType            catalog.Key = "type"
	keyRelation        catalog.Key = "relation"
	keyCoverage        catalog.Key = "coverage"
	keyRights          catalog.Key = "rights"
	keyProducer        catalog.Key = "producer"
	keySourcePublisher catalog.Key = "sourcePublisher"
	keySourceEdition   catalog.Key = "sourceEdition"
	keySourceRights    catalog.Key = "sourceRights"
)

// Label names the record for a user who has to find it or pick it.
func (r *Record) Label() string {
	switch {
	case r.origin == fromCopy:
		return r.summary
	case r.origin == fromSheet && r.summary == "":
		return msg.T("exchange.row", "number", strconv.Itoa(r.Number))
	case r.origin == fromSheet:
		return msg.T("exchange.rowOf", "number", strconv.Itoa(r.Number), "summary", r.summary)
	case r.summary == "":
		return msg.T("exchange.record", "number", strconv.Itoa(r.Number))
	}
	return msg.T("exchange.recordOf", "number", strconv.Itoa(r.Number), "summary", r.summary)
}

// DefaultMode is Replace for a row of a sheet, and Fill for everything else.
func (r *Record) DefaultMode() Mode {
	if r.origin == fromSheet {
		return Replace
	}
	return Fill
}

func (r *Record) put(key catalog.Key, name string, v value) {
	i := slices.IndexFunc(r.entries, func(e entry) bool { return e.key == key && (key != "" || strings.EqualFold(e.name, name)) })
	if i < 0 {
		i, r.entries = len(r.entries), append(r.entries, entry{key: key, name: name})
	}
	r.entries[i].values = append(r.entries[i].values, v)
}

// add gives a field another value, unless it is blank or already there.
func (r *Record) add(key catalog.Key, text string, attrs ...book.Attribute) {
	if text = strings.TrimSpace(text); text != "" && !slices.Contains(r.texts(key), text) {
		r.put(key, "", value{text: text, attrs: attrs})
	}
}

func (r *Record) addLanguage(code string) {
	if code = strings.Trim(code, " |#"); slices.Contains([]string{"", "und", "mul", "zxx"}, code) {
		return
	}
	if tag, ok := catalog.ReadLanguage(code); ok {
		code = tag
	}
	r.add(catalog.Language, code)
}

func (r *Record) texts(key catalog.Key) []string {
	for _, e := range r.entries {
		if e.key == key {
			return textsOf(e.values)
		}
	}
	return nil
}

func textsOf(values []value) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.text
	}
	return texts
}

func first(texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	return texts[0]
}

// join joins the parts that are not empty.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(p string) bool { return p == "" }), separator)
}

// summarise notes the ISBNs among candidates, and what a user would know the record by.
func (r *Record) summarise(candidates []string) {
	r.isbns = validISBNs(candidates)
	r.summary = join(" · ", brief(first(r.texts(catalog.Title))), brief(first(r.texts(catalog.Creator))),
		brief(first(r.texts(keySourceEdition))), brief(first(slices.Concat(r.texts(catalog.Date), r.texts(catalog.SourceDate)))), first(r.isbns))
}

func validISBNs(candidates []string) []string {
	var isbns []string
	for _, text := range candidates {
		if isbn, ok := catalog.ISBN13(text); ok && !slices.Contains(isbns, isbn) {
			isbns = append(isbns, isbn)
		}
	}
	return isbns
}

func brief(text string) string { return catalog.Brief(text) }
