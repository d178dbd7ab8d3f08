package exchange

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// dcElements are the 15 elements. Each is also the key of the field that it means.
var dcElements = []catalog.Key{
	catalog.Title, catalog.Creator, keySubject, keyDescription, catalog.Publisher, keyContributor, catalog.Date, keyType,
	catalog.Format, catalog.Identifier, catalog.Source, catalog.Language, keyRelation, keyCoverage, keyRights,
}

const dcStart = `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.openarchives.org/OAI/2.0/oai_dc/ http://www.openarchives.org/OAI/2.0/oai_dc.xsd">
`

// dcWriter holds one record back: alone it is the whole document, and several need a wrapper.
type dcWriter struct {
	out     io.Writer
	pending string
	count   int
}

func (w *dcWriter) Add(d *draft.Draft) error {
	s := stateOf(d)
	var record strings.Builder
	record.WriteString(dcStart)
	for _, key := range dcElements {
		for _, v := range distinct(slices.Concat(ownDC(s, key), reducedDC(s, key))) {
			element(&record, "  ", "dc:"+string(key), v.text, attribute(catalog.AttrLang, attrOf(v.attrs, catalog.AttrLang)))
		}
	}
	record.WriteString("</oai_dc:dc>\n")
	ready := w.pending
	if w.count++; w.count == 2 {
		ready = xml.Header + "<records>\n" + ready
	}
	w.pending = record.String()
	_, err := io.WriteString(w.out, ready)
	return err
}

func (w *dcWriter) Close() error {
	rest := w.pending + "</records>\n"
	switch w.count {
	case 0:
		rest = xml.Header + "<records/>\n"
	case 1:
		rest = xml.Header + w.pending
	}
	_, err := io.WriteString(w.out, rest)
	return err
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

func shownValues(s *book.State, at slot) []value {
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
		return slices.Concat(shownValues(s, slot{Field: f, unique: true}), shownValues(s, slot{Field: f}))
	}
	return shownValues(s, slot{Field: f})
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
			values = append(values, shownValues(s, slot{Field: f})...)
		}
	}
	if citation := join(", ", cited[catalog.SourceTitle], cited[keySourceEdition], cited[keySourcePublisher], cited[catalog.SourceDate]); citation != "" {
		values = append(values, value{text: citation})
	}
	return values
}

func isDC(n *node) bool {
	return n.name.Space == "dc" || strings.Contains(n.name.Space, "purl.org/dc/")
}

// readDC takes as a record every element that holds Dublin Core elements, whatever wraps it.
func (f *File) readDC(n *node) {
	plain := n.name.Local == "dc"
	if !plain && !slices.ContainsFunc(n.children, func(c *node) bool { return isDC(c) && c.name.Local != "dc" }) {
		for _, child := range n.children {
			f.readDC(child)
		}
		return
	}
	r := &Record{Number: len(f.Records) + 1, origin: fromDC}
	for _, child := range n.children {
		key := catalog.Key(strings.ToLower(child.name.Local))
		switch {
		case strings.TrimSpace(child.text) == "":
		case (plain || isDC(child)) && slices.Contains(dcElements, key):
			r.add(key, child.text, attribute(catalog.AttrLang, child.attr("lang"))...)
		default:
			r.unplaced = append(r.unplaced, child.unplaced())
		}
	}
	r.uid = catalog.OneLine(first(r.texts(catalog.Identifier)))
	r.summarise(slices.Concat(r.texts(catalog.Identifier), r.texts(catalog.Source)))
	f.Records = append(f.Records, r)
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
