package exchange

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
	"dtbmeta/model/internal/xmlrecord"
)

const (
	ntlRoot    = "ntl"
	ntlVersion = 1
	// ntlOther is the element for what a book has and NTL has no name for.
	ntlOther = "daisy"
)

// ntlAttrs names an item's attributes in the record, where "scheme" is NTL's own.
var ntlAttrs = []struct {
	attr catalog.Attr
	name string
}{
	{catalog.AttrRole, "role"}, {catalog.AttrFileAs, "file-as"}, {catalog.AttrEvent, "event"},
	{catalog.AttrScheme, "item-scheme"}, {catalog.AttrLang, "xml:lang"},
}

// ntlProfile returns the profile if it is NTL's or a user's copy of that, and else the built-in one.
func ntlProfile(p *catalog.Profile) (*catalog.Profile, error) {
	if p.For(catalog.Z2005).Field(catalog.Title).Qualified != "" {
		return p, nil
	}
	return catalog.LoadProfile("ntl")
}

var ntlFormat = format{
	name: NTL, extensions: []string{"xml"},
	recognise: func(in *input) bool { return in.root == ntlRoot },
	read:      (*File).readNTL,
	write: func(w io.Writer) Writer {
		return ntlWriter{xmlrecord.NewWriter(w, ntlRoot+` version="`+strconv.Itoa(ntlVersion)+`"`)}
	},
}

type ntlWriter struct{ *xmlrecord.Writer }

func (w ntlWriter) Add(d *draft.Draft) error {
	s := stateOf(d)
	profile, err := ntlProfile(s.Schema.Profile)
	if err != nil {
		return err
	}
	s.Schema = profile.For(s.Book.Standard)
	destinations := append([]destination{{Field: s.Schema.Field(catalog.Identifier), unique: true}}, destinationsOf(s)...)
	record := etree.NewElement("record")
	for _, qualified := range []bool{true, false} {
		for _, at := range destinations {
			if (at.Qualified != "") == qualified && at.Section != catalog.Technical {
				addNTLField(record, s, at)
			}
		}
	}
	return w.Write(record)
}

func addNTLField(record *etree.Element, s *book.State, at destination) {
	name := at.Qualified
	if !catalog.IsToken(name) {
		name = ntlOther
	}
	for _, v := range at.values(s) {
		attrs := []string{"field", string(at.key()), "scheme", at.Scheme}
		if at.Show(v.text) != v.text {
			attrs = append(attrs, "stored", v.text)
		}
		for _, a := range ntlAttrs {
			attrs = append(attrs, a.name, catalog.OneLine(attrOf(v.attrs, a.attr)))
		}
		xmlrecord.Add(record, name, at.Show(v.text), attrs...)
	}
}

func (f *File) readNTL(in *input) error {
	profile, err := ntlProfile(in.profile)
	if err != nil {
		return err
	}
	version := 0
	layout := xmlrecord.Layout{Find: func(e *etree.Element) *etree.Element {
		if e.Tag != ntlRoot {
			return e
		}
		version, _ = strconv.Atoi(xmlrecord.Attr(e, "version"))
		return nil
	}}
	err = in.eachRecord(layout, func(record xmlrecord.Record) {
		r := &Record{origin: fromNTL, profile: profile}
		for e := range record.ChildElementsSeq() {
			r.readNTLField(e, profile.For(catalog.Z2005))
		}
		r.uid = catalog.OneLine(first(r.texts(catalog.UID)))
		r.summarise(slices.Concat(r.texts("ntl.isbn"), r.texts(catalog.Source)))
		f.add(r)
	})
	switch {
	case version > ntlVersion:
		return msg.Err("exchange.newer", "file", f.Path)
	case version < 1 && err == nil:
		return errUnknownFormat
	}
	return err
}

func (r *Record) readNTLField(e *etree.Element, schema *catalog.Schema) {
	v := value{text: strings.TrimSpace(xmlrecord.Text(e))}
	if v.text == "" {
		return
	}
	key := cmp.Or(catalog.Key(xmlrecord.Attr(e, "field")), qualifiedKey(e, schema))
	if key == "" {
		r.unplace(e)
		return
	}
	// The stored form counts only while nobody has edited the text.
	if f, stored := schema.Field(key), xmlrecord.Attr(e, "stored"); f != nil && stored != "" && f.Show(stored) == v.text {
		v.text = stored
	}
	for _, a := range ntlAttrs {
		v.attrs = append(v.attrs, attribute(a.attr, xmlrecord.Attr(e, strings.TrimPrefix(a.name, "xml:")))...)
	}
	r.put(key, string(key), v)
}

// qualifiedKey places an element that does not name its field, if its name and scheme fit just one.
func qualifiedKey(e *etree.Element, schema *catalog.Schema) catalog.Key {
	var named, schemed []catalog.Key
	for _, f := range schema.Fields {
		if strings.EqualFold(f.Qualified, e.Tag) {
			named = append(named, f.Key)
			if strings.EqualFold(f.Scheme, xmlrecord.Attr(e, "scheme")) {
				schemed = append(schemed, f.Key)
			}
		}
	}
	for _, keys := range [][]catalog.Key{named, schemed} {
		if len(keys) == 1 {
			return keys[0]
		}
	}
	return ""
}
