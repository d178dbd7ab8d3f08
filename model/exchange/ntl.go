package exchange

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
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

type ntlWriter struct {
	out     io.Writer
	pending strings.Builder
}

func newNTLWriter(out io.Writer) *ntlWriter {
	w := &ntlWriter{out: out}
	w.pending.WriteString(xml.Header + "<" + ntlRoot + ` version="` + strconv.Itoa(ntlVersion) + "\">\n")
	return w
}

func (w *ntlWriter) Add(d *draft.Draft) error {
	s := stateOf(d)
	profile, err := ntlProfile(s.Schema.Profile)
	if err != nil {
		return err
	}
	s.Schema = profile.For(s.Book.Standard)
	slots := append([]slot{{Field: s.Schema.Field(catalog.Identifier), unique: true}}, slotsOf(s)...)
	w.pending.WriteString("  <record>\n")
	for _, qualified := range []bool{true, false} {
		for _, at := range slots {
			if (at.Qualified != "") == qualified && at.Section != catalog.Technical {
				w.field(s, at)
			}
		}
	}
	return w.flush("  </record>\n")
}

func (w *ntlWriter) field(s *book.State, at slot) {
	name := at.Qualified
	if !catalog.IsToken(name) {
		name = ntlOther
	}
	for _, v := range at.values(s) {
		attrs := slices.Concat(attribute("field", string(at.key())), attribute("scheme", at.Scheme))
		if at.Show(v.text) != v.text {
			attrs = append(attrs, attribute("stored", v.text)...)
		}
		for _, a := range ntlAttrs {
			attrs = append(attrs, attribute(catalog.Attr(a.name), attrOf(v.attrs, a.attr))...)
		}
		element(&w.pending, "    ", name, at.Show(v.text), attrs)
	}
}

func (w *ntlWriter) Close() error { return w.flush("</" + ntlRoot + ">\n") }

func (w *ntlWriter) flush(end string) error {
	_, err := io.WriteString(w.out, w.pending.String()+end)
	w.pending.Reset()
	return err
}

func (f *File) readNTL(root *node, profile *catalog.Profile) error {
	switch version, err := strconv.Atoi(root.attr("version")); {
	case err != nil || version < 1:
		return msg.Err("exchange.unknownFormat", "file", f.Path)
	case version > ntlVersion:
		return msg.Err("exchange.newer", "file", f.Path)
	}
	profile, err := ntlProfile(profile)
	if err != nil {
		return err
	}
	for _, n := range root.children {
		r := &Record{Number: len(f.Records) + 1, origin: fromNTL, profile: profile}
		for _, child := range n.children {
			r.readNTLField(child, profile.For(catalog.Z2005))
		}
		r.uid = catalog.OneLine(first(r.texts(catalog.UID)))
		r.summarise(slices.Concat(r.texts("ntl.isbn"), r.texts(catalog.Source)))
		f.Records = append(f.Records, r)
	}
	return nil
}

func (r *Record) readNTLField(n *node, schema *catalog.Schema) {
	v := value{text: strings.TrimSpace(n.text)}
	if v.text == "" {
		return
	}
	key := cmp.Or(catalog.Key(n.attr("field")), qualifiedKey(n, schema))
	if key == "" {
		r.unplaced = append(r.unplaced, n.unplaced())
		return
	}
	// The stored form counts only while nobody has edited the text.
	if f, stored := schema.Field(key), n.attr("stored"); f != nil && stored != "" && f.Show(stored) == v.text {
		v.text = stored
	}
	for _, a := range ntlAttrs {
		v.attrs = append(v.attrs, attribute(a.attr, n.attr(strings.TrimPrefix(a.name, "xml:")))...)
	}
	r.put(key, string(key), v)
}

// qualifiedKey places an element that does not name its field, if its name and scheme fit just one.
func qualifiedKey(n *node, schema *catalog.Schema) catalog.Key {
	var named, schemed []catalog.Key
	for _, f := range schema.Fields {
		if strings.EqualFold(f.Qualified, n.name.Local) {
			named = append(named, f.Key)
			if strings.EqualFold(f.Scheme, n.attr("scheme")) {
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
