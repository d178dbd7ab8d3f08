package draft_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
	"pgregory.net/rapid"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// TestMain seeds the property tests. The flags -rapid.seed and -rapid.checks still overrule it.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "250")
	os.Exit(m.Run())
}

// native holds a word that each encoding can write.
var native = map[string]string{
	"utf-8": "Sköld点", "utf-16le": "é😀", "utf-16be": "é点", "windows-1252": "Sköld€", "iso-8859-1": "Sköld", "windows-1250": "Čapek", "koi8-r": "Соль",
	"shift_jis": "表示", "euc-jp": "点字", "iso-2022-jp": "点字", "euc-kr": "소금", "gbk": "盐盐", "gb18030": "盐😀", "big5": "功能", "us-ascii": "&#233;",
}

var typed = rapid.Custom(func(t *rapid.T) string {
	letters := rapid.SampledFrom([]string{"a", "&", "&amp;", "<", ">", `"`, "'", "]]>", "--", "é", "Ã©", "€", "表", "①", "소", "Ж", "😀", `\`, "~", "x y"})
	return strings.Join(rapid.SliceOfN(letters, 1, 4).Draw(t, "letters"), "")
})

// styled draws a book in any encoding and manner of markup.
func styled(t *testing.T, r *rapid.T) (b *booktest.Book, encoding string, isHTML bool) {
	kind := rapid.IntRange(0, 3).Draw(r, "kind")
	b = []func(testing.TB) *booktest.Book{booktest.Daisy202, booktest.Daisy20, booktest.Z2005, booktest.Z2002}[kind](t)
	encoding = rapid.SampledFrom(slices.Sorted(maps.Keys(native))).Draw(r, "encoding")
	b.Replace("*", "Salt", native[encoding]).Replace(b.Entry, "Travel", "Caf&eacute; &#38; co")
	text := b.Files[b.Entry]
	for _, style := range [][3]string{
		{"comments", `(Harbour Library.*)`, "$1 <!-- " + native[encoding] + " -->"},
		{"no x-metadata", `(?s)\s*<x-metadata>.*</x-metadata>`, ""},
		{"single quotes", `"`, "'"},
		{"tight", ` />`, "/>"},
		{"tabs", `  `, "\t"},
		{"one line", `>\s+<`, "><"},
	} {
		if rapid.Bool().Draw(r, style[0]) {
			text = regexp.MustCompile(style[1]).ReplaceAllString(text, style[2])
		}
	}
	if namespace := regexp.MustCompile(` xmlns:dc=\S+`).FindString(text); rapid.Bool().Draw(r, "xmlns:dc on each") {
		text = regexp.MustCompile(`<dc:\w+`).ReplaceAllString(strings.Replace(text, namespace, "", 1), "${0}"+namespace)
	}
	text = strings.ReplaceAll(text, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(r, "line end"))
	if encoding == "utf-8" && rapid.Bool().Draw(r, "mark") {
		text = "\uFEFF" + text
	}
	return b.Put(b.Entry, text).Encode("*", encoding), encoding, kind == 1
}

// shadow is what the test expects of the items, kept without asking the draft.
type shadow struct {
	ids     []book.ItemID
	entries map[book.ItemID]entry
	touched map[book.ItemID]bool
	uid     book.ItemID
}

func (s *shadow) named(name string) []book.ItemID {
	return slices.DeleteFunc(slices.Clone(s.ids), func(id book.ItemID) bool { return !strings.EqualFold(s.entries[id].name, name) })
}

func (s *shadow) edit(r *rapid.T, d *draft.Draft) {
	id := rapid.SampledFrom(s.ids).Draw(r, "item")
	e, packaged := s.entries[id], d.Book().Standard.Packaged()
	item, _ := d.Item(id)
	f := d.FieldOf(item)
	switch op := rapid.SampledFrom([]string{"set", "add", "add", "remove", "move", "rename", "attribute", "unique"}).Draw(r, "edit"); {
	case f != nil && f.Key == catalog.Charset: // it would change how the file is read
	case op == "set":
		e.value = typed.Draw(r, "value")
		d.Type(f, id, e.value)
		s.entries[id], s.touched[id] = e, true
	case op == "add":
		e = entry{rapid.SampledFrom([]string{"contributor", "identifier", "producer", "prod:a"}).Draw(r, "name"), typed.Draw(r, "value"), map[string]string{}}
		if f := d.Schema().Lookup(e.name); e.name == "identifier" && !packaged {
			return
		} else if f != nil {
			e.name = f.Name
		}
		id = d.Add(e.name, e.value)
		s.ids, s.entries[id], s.touched[id] = append(s.ids, id), e, true
	case op == "remove" && id != s.uid:
		d.Remove(id)
		s.ids, s.touched[id] = slices.DeleteFunc(s.ids, func(other book.ItemID) bool { return other == id }), true
	case op == "move":
		if kin := s.named("dc:contributor"); len(kin) > 1 {
			d.Move(kin[1], -1)
			i, j := slices.Index(s.ids, kin[0]), slices.Index(s.ids, kin[1])
			s.ids[i], s.ids[j] = s.ids[j], s.ids[i]
		}
	case op == "rename" && id != s.uid && !item.Element:
		e.name = "prod:" + strings.ReplaceAll(typed.Draw(r, "name"), " ", "")
		d.Rename(id, e.name)
		s.entries[id], s.touched[id] = e, true
	case op == "attribute":
		attr := rapid.SampledFrom([]catalog.Attr{catalog.AttrScheme, catalog.AttrRole, catalog.AttrLang}).Draw(r, "attribute")
		if delete(e.attrs, string(attr)); rapid.Bool().Draw(r, "given") {
			e.attrs[string(attr)] = typed.Draw(r, "value")
		}
		d.TypeAttr(id, attr, e.attrs[string(attr)])
		s.touched[id] = true
	case op == "unique" && packaged:
		s.touched[s.uid] = true
		s.uid = rapid.SampledFrom(s.named("dc:Identifier")).Draw(r, "identifier")
		d.MakeUnique(s.uid)
	}
}

// listed words items without their ids: contributors in order, and the rest sorted.
func listed(items []entry) []string {
	var ordered, rest []string
	for _, e := range items {
		e.attrs = maps.Clone(e.attrs)
		if delete(e.attrs, "id"); strings.EqualFold(e.name, "dc:contributor") {
			ordered = append(ordered, e.String())
		} else {
			rest = append(rest, e.String())
		}
	}
	slices.Sort(rest)
	return append(ordered, rest...)
}

func TestAnyEditsReadBackAsTypedAndLeaveAllOtherBytesAlone(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		b, encoding, isHTML := styled(t, r)
		codec, _ := htmlindex.Get(encoding)
		// Where bytes come back from their text, equal text means equal bytes.
		decode := func(raw string) string {
			text, _ := codec.NewDecoder().String(raw)
			if again, _ := codec.NewEncoder().String(text); again != raw {
				r.Fatalf("%q is not plain %s", raw, encoding)
			}
			return text
		}
		parse := func(name, text string) ([]entry, map[string]string) {
			if isHTML && name == b.Entry {
				return readHTML(text), nil
			}
			items, root, err := readXML(text)
			if err != nil {
				r.Fatalf("%v in\n%s", err, text)
			}
			return items, root
		}
		d, before := dt.Load(t, b.Zip()), decode(b.Files[b.Entry])
		uid, _ := d.UID()
		s := &shadow{entries: map[book.ItemID]entry{}, touched: map[book.ItemID]bool{}, uid: uid.ID}
		originals, _ := parse(b.Entry, before)
		for i, item := range d.All() {
			s.ids, s.entries[item.ID] = append(s.ids, item.ID), originals[i]
		}
		for range rapid.IntRange(1, 14).Draw(r, "edits") {
			s.edit(r, d)
		}
		save, after := d.Prepare(draft.SaveOptions{}), maps.Clone(b.Files)
		if err := save.Plan(t.Context()); err != nil {
			r.Fatal(err)
		}
		for _, plan := range save.Plans {
			for _, f := range plan.Files {
				after[f.Name] = string(f.New)
			}
		}

		var want []entry
		for _, id := range s.ids {
			want = append(want, s.entries[id])
		}
		text := decode(after[b.Entry])
		got, root := parse(b.Entry, text)
		if !slices.Equal(listed(got), listed(want)) {
			r.Fatalf("read back\n%s\nwant\n%s", strings.Join(listed(got), "\n"), strings.Join(listed(want), "\n"))
		}
		for i, written := range itemMarkup.FindAllString(before, -1) {
			if !s.touched[d.Book().Items[i].ID] && !strings.Contains(text, written) {
				r.Fatalf("%s was not edited, but is not in\n%s", written, text)
			}
		}
		delete(after, "audio.mp3")
		for name, raw := range after {
			if got, want := frame(decode(raw)), frame(decode(b.Files[name])); got != want {
				r.Fatalf("other bytes changed:\n%q\n%q", got, want)
			}
			items, _ := parse(name, decode(raw))
			uids := slices.DeleteFunc(items, func(e entry) bool {
				if name == "package.opf" {
					return e.attrs["id"] != root["unique-identifier"]
				}
				return e.name != "dtb:uid" && !strings.HasSuffix(e.name, ":identifier")
			})
			if len(uids) != 1 || uids[0].value != s.entries[s.uid].value {
				r.Fatalf("the identifier in %s is %v, want %v", name, uids, s.entries[s.uid])
			}
		}

		edited := fmt.Sprint(d.All())
		if undoAll(d); d.Dirty() || len(d.Changes()) > 0 {
			r.Fatalf("undoing everything left %v", d.Changes())
		}
		for d.CanRedo() {
			d.Redo()
		}
		if fmt.Sprint(d.All()) != edited {
			r.Fatalf("redoing everything gave %v, want %s", d.All(), edited)
		}
	})
}
