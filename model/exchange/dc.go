package exchange

import (
	"io"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/xmlrecord"
)

// dcElements are the 15 elements. Each is also the key of the field that it means.
var dcElements = []catalog.Key{
	catalog.Title, catalog.Creator, keySubject, keyDescription, catalog.Publisher, keyContributor, catalog.Date, keyType,
	catalog.Format, catalog.Identifier, catalog.Source, catalog.Language, keyRelation, keyCoverage, keyRights,
}

var dcFormat = format{
	name: DC, extensions: []string{"xml"},
	recognise: func(in *input) bool { return in.isXML },
	read:      (*File).readDC,
	write:     func(w io.Writer) Writer { return &dcWriter{out: w} },
}

// dcWriter holds the first record back: alone it is the whole document, and several need a wrapper.
type dcWriter struct {
	out     io.Writer
	first   *etree.Element
	wrapper *xmlrecord.Writer
}

func (w *dcWriter) Add(d *draft.Draft) error {
	const schema = "http://www.openarchives.org/OAI/2.0/oai_dc"
	s := stateOf(d)
	record := etree.NewElement("oai_dc:dc")
	record.CreateAttr("xmlns:oai_dc", schema+"/")
	record.CreateAttr("xmlns:dc", "http://purl.org/dc/elements/1.1/")
	record.CreateAttr("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
	record.CreateAttr("xsi:schemaLocation", schema+"/ "+schema+".xsd")
	for _, key := range dcElements {
		for _, v := range distinct(slices.Concat(ownDC(s, key), reducedDC(s, key))) {
			xmlrecord.Add(record, "dc:"+string(key), v.text, "xml:lang", catalog.OneLine(attrOf(v.attrs, catalog.AttrLang)))
		}
	}
	if w.first == nil {
		w.first = record
		return nil
	}
	if w.wrapper == nil {
		w.wrapper = xmlrecord.NewWriter(w.out, "records")
		_ = w.wrapper.Write(w.first) // the next write fails too
	}
	return w.wrapper.Write(record)
}

func (w *dcWriter) Close() error {
	switch {
	case w.wrapper != nil:
		return w.wrapper.Close()
	case w.first != nil:
		return xmlrecord.WriteAlone(w.out, w.first)
	}
	return xmlrecord.WriteAlone(w.out, etree.NewElement("records"))
}

// distinct drops repeats, such as en and en-GB when both are shown as eng.
func distinct(values []value) []value {
	seen := map[string]bool{}
	return slices.DeleteFunc(values, func(v value) bool {
		repeat := seen[v.text]
		seen[v.text] = true
		return repeat
	})
}

func shownValues(s *book.State, at destination) []value {
	values := at.values(s)
	for i := range values {
		values[i].text = at.Show(values[i].text)
	}
	return values
}

// ownDC returns the values of the field that an element means. The unique identifier comes first.
func ownDC(s *book.State, key catalog.Key) []value {
	f := s.Schema.Field(key)
	switch {
	case f.DC != string(key):
		return nil
	case key == catalog.Identifier:
		return slices.Concat(shownValues(s, destination{Field: f, unique: true}), shownValues(s, destination{Field: f}))
	}
	return shownValues(s, destination{Field: f})
}

// reducedDC returns the values of the other fields that reduce to an element.
// Those about the print edition mean nothing apart, and make one citation.
func reducedDC(s *book.State, key catalog.Key) []value {
	var values []value
	cited := map[catalog.Key]string{}
	for _, f := range s.Schema.Fields {
		switch {
		case f.DC != string(key) || f.Key == key:
		case key == catalog.Source && f.Section == catalog.PrintSource && !f.Added:
			cited[f.Key] = s.Value(f.Key)
		default:
			values = append(values, shownValues(s, destination{Field: f})...)
		}
	}
	if citation := join(", ", cited[catalog.SourceTitle], cited[keySourceEdition], cited[keySourcePublisher], cited[catalog.SourceDate]); citation != "" {
		values = append(values, value{text: citation})
	}
	return values
}

func isDC(e *etree.Element) bool {
	return e.Space == "dc" || strings.Contains(e.NamespaceURI(), "purl.org/dc/")
}

// dcLayout takes as a record every element that holds Dublin Core elements, whatever wraps it.
var dcLayout = xmlrecord.Layout{Find: func(e *etree.Element) *etree.Element {
	switch {
	case e.Tag == "dc":
		return e
	case isDC(e):
		return e.Parent()
	}
	return nil
}}

func (f *File) readDC(in *input) error {
	err := in.eachRecord(dcLayout, func(record xmlrecord.Record) {
		r := recordOfDC(record.Element)
		if in.root == "searchRetrieveResponse" {
			r = r.asSource()
		}
		f.add(r)
	})
	if err == nil && len(f.Records) == 0 {
		return errUnknownFormat
	}
	return err
}

func recordOfDC(record *etree.Element) *Record {
	r := &Record{origin: fromDC}
	for e := range record.ChildElementsSeq() {
		key := catalog.Key(strings.ToLower(e.Tag))
		if record.Tag != "dc" && !isDC(e) || !slices.Contains(dcElements, key) {
			r.unplace(e)
			continue
		}
		// RDF lists an element's several values inside it.
		values := e.FindElements("*/rdf:li")
		if values == nil {
			values = []*etree.Element{e}
		}
		for _, v := range values {
			r.add(key, xmlrecord.Text(v), attribute(catalog.AttrLang, strings.TrimPrefix(xmlrecord.Attr(v, "lang"), "x-default"))...)
		}
	}
	r.uid = catalog.OneLine(first(r.texts(catalog.Identifier)))
	r.summarise(slices.Concat(r.texts(catalog.Identifier), r.texts(catalog.Source)))
	return r
}

func (r *Record) unplace(e *etree.Element) {
	if text := brief(xmlrecord.Text(e)); text != "" {
		r.unplaced = append(r.unplaced, msg.New("exchange.unplaced", "name", e.Tag, "value", text))
	}
}

// dcEntries fits a record to a book. A value that the book has in a narrower
// field, such as its narrator among the contributors, is already in place.
func (r *Record) dcEntries(s *book.State) []entry {
	var entries []entry
	for _, e := range r.entries {
		own, reduced := textsOf(distinct(ownDC(s, e.key))), textsOf(reducedDC(s, e.key))
		e.values = slices.DeleteFunc(slices.Clone(e.values), func(v value) bool {
			return slices.Contains(reduced, v.text) && !slices.Contains(own, v.text)
		})
		if slices.Equal(textsOf(e.values), own) {
			continue
		}
		if e.key == catalog.Identifier && len(e.values) > 0 && !slices.Contains(textsOf(e.values), uidOf(s)) {
			if _, isISBN := catalog.ISBN13(e.values[0].text); !isISBN {
				entries, e.values = append(entries, entry{key: catalog.UID, values: e.values[:1]}), e.values[1:]
			}
		}
		entries = append(entries, e)
	}
	return entries
}
