package marc

import (
	"io"
	"regexp"
	"strings"

	"github.com/beevik/etree"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/xmlrecord"
)

var fieldTag = regexp.MustCompile(`(?:<|&lt;)(?:[\w.-]+:)?(?:leader|controlfield|datafield)(?:[\s>]|&gt;)`)

// IsXML reports whether decoded XML holds MARC records.
func IsXML(text string) bool {
	return (strings.Contains(text, "leader") || strings.Contains(text, "field")) && fieldTag.MatchString(text)
}

// A wrapper may have a <record> of its own, so MARC's is known by what it holds.
var layout = xmlrecord.Layout{Lenient: true, Find: func(e *etree.Element) *etree.Element {
	if e.Tag == "leader" || e.Tag == "controlfield" || e.Tag == "datafield" {
		return e.Parent()
	}
	return nil
}}

// ReadXML reads every record in decoded XML, whatever its prefix and whatever
// wraps it. After a fault in the markup it carries on at the next record.
func ReadXML(text string) []Entry {
	var entries []Entry
	for record := range layout.Read(strings.NewReader(text), nil) {
		if record.Fault != 0 {
			entries = append(entries, Entry{Fault: record.Cause()})
		} else {
			entries = append(entries, entryOf(record.Element))
		}
	}
	return entries
}

func entryOf(record *etree.Element) Entry {
	var r Record
	damaged := Entry{Fault: msg.New("marc.damaged")}
	for e := range record.ChildElementsSeq() {
		f := Field{Tag: xmlrecord.Attr(e, "tag")}
		switch {
		case holdsFields(e):
			return damaged
		case e.Tag == "leader":
			r.Leader = clean(strings.Trim(xmlrecord.Text(e), "\r\n\t"))
			continue
		case e.Tag != "controlfield" && e.Tag != "datafield":
			continue
		case !isTag(f.Tag):
			return damaged
		case e.Tag == "controlfield":
			f.Value = clean(xmlrecord.Text(e))
		}
		if !isControl(f.Tag) {
			f.Ind1, f.Ind2 = indicator(e.SelectAttrValue("ind1", "")), indicator(e.SelectAttrValue("ind2", ""))
		}
		for s := range e.SelectElementsSeq("subfield") {
			if code := xmlrecord.Attr(s, "code"); code != "" {
				f.Subfields = append(f.Subfields, Subfield{code[0], clean(xmlrecord.Text(s))})
			}
		}
		r.Fields = append(r.Fields, f)
	}
	return vet(r)
}

// holdsFields reports whether an element has swallowed what should follow it, for want of an end tag.
func holdsFields(e *etree.Element) bool {
	for child := range e.ChildElementsSeq() {
		if child.Tag == "datafield" || child.Tag == "controlfield" || child.Tag == "subfield" && e.Tag != "datafield" || holdsFields(child) {
			return true
		}
	}
	return false
}

// XMLWriter writes a MARCXML collection one record at a time.
type XMLWriter struct{ *xmlrecord.Writer }

// NewXMLWriter starts a collection.
func NewXMLWriter(w io.Writer) XMLWriter {
	return XMLWriter{xmlrecord.NewWriter(w, `collection xmlns="http://www.loc.gov/MARC21/slim"`)}
}

// Write adds a record.
func (w XMLWriter) Write(r Record) error {
	record := etree.NewElement("record")
	xmlrecord.Add(record, "leader", clean(r.Leader))
	for _, f := range r.Fields {
		if isControl(f.Tag) {
			xmlrecord.Add(record, "controlfield", clean(f.Value), "tag", f.Tag)
			continue
		}
		field := xmlrecord.Add(record, "datafield", "", "tag", f.Tag, "ind1", string(f.Ind1), "ind2", string(f.Ind2))
		for _, s := range f.Subfields {
			xmlrecord.Add(field, "subfield", clean(s.Value), "code", string(s.Code))
		}
	}
	return w.Writer.Write(record)
}
