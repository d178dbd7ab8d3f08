package draft_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// planned returns the bytes that a save would give the NCC or package, or nil if it would refuse or write nothing.
func planned(t tester, d *draft.Draft) []byte {
	save := d.Prepare(draft.SaveOptions{})
	if save.Plan(t.Context()) != nil || save.Files() == 0 {
		return nil
	}
	return save.Plans[0].Files[0].New
}

// FuzzBook opens any bytes as an NCC or package, whichever they look like.
func FuzzBook(f *testing.F) {
	for _, b := range []*booktest.Book{
		booktest.Daisy202(f), booktest.Daisy20(f), booktest.Z2005(f), booktest.NIMAS(f), booktest.Z2002(f).Encode("*", "utf-16le"),
		booktest.Daisy202(f).Replace("*", "Salt", "塩").Encode("*", "iso-2022-jp"), booktest.Z2005(f).Replace("*", "Salt", "表").Encode("*", "shift_jis"),
	} {
		f.Add([]byte(b.Files[b.Entry]), uint8(3))
	}
	f.Add([]byte(`?<?xml version="1.0"?><html><title>a<meta name=ncc:x content="a "b" & <c><meta name=dc:date content=2020/3/5><h1>`), uint8(1))
	f.Add([]byte(`<package><metadata><dc:title/><dc:Identifier id=a>x<x-metadata/></metadata>`), uint8(0))
	l := book.Location{Root: f.TempDir(), Entry: "ncc.html"}
	f.Fuzz(func(t *testing.T, raw []byte, pick uint8) { exercise(t, l, raw, pick) })
}

// TestDamagedMarkupIsEditedFaithfullyOrNotAtAll aims at the markup, which a fuzzer's random bytes seldom do.
func TestDamagedMarkupIsEditedFaithfullyOrNotAtAll(t *testing.T) {
	l := book.Location{Root: t.TempDir(), Entry: "ncc.html"}
	pieces := regexp.MustCompile(`</?[\w:-]+|/?>|[\w:.-]+|[^\w]`)
	rapid.Check(t, func(r *rapid.T) {
		b := rapid.SampledFrom([]func(testing.TB) *booktest.Book{booktest.Daisy202, booktest.Daisy20, booktest.Z2005}).Draw(r, "kind")(t)
		parts := pieces.FindAllString(b.Files[b.Entry], -1)
		place := rapid.IntRange(0, len(parts)-1)
		for range rapid.IntRange(1, 8).Draw(r, "faults") {
			at := (place.Draw(r, "at") * 7919) % len(parts) // spread out, since small numbers are drawn most
			parts[at] = rapid.SampledFrom([]string{"", "", `"`, "'", "<", ">", "/>", "&", "\xE9", "Ã¶", " ", "\x01", "<!--", "<meta", "</head>", parts[place.Draw(r, "from")]}).Draw(r, "put")
		}
		raw := strings.Join(parts, "")
		r.Log(raw)
		exercise(r, l, []byte(raw), rapid.Uint8().Draw(r, "pick"))
	})
}

// tester is a test, or one case of a property test.
type tester interface {
	Context() context.Context
	Fatalf(format string, args ...any)
}

// exercise opens, checks, edits and plans a book, which must not panic.
func exercise(t tester, l book.Location, raw []byte, pick uint8) {
	if err := os.WriteFile(filepath.Join(l.Root, l.Entry), raw, 0o600); err != nil {
		t.Fatalf("%v", err)
	}
	d, err := draft.Open(l, draft.Options{})
	if err != nil {
		return
	}
	d.Attach(&book.Contents{})
	// An item that is added is one insertion, but for opening a tag that closed itself.
	d.Add("prod:new", "x")
	if out := planned(t, d); out != nil {
		if lost, _ := difference(raw, out); len(bytes.Trim(lost, "\x00/>")) > 0 {
			t.Fatalf("adding an item lost %q", lost)
		}
	}
	d.Revert()
	if items := d.All(); len(items) > 0 {
		changeValue(t, d, raw, items[int(pick)%len(items)])
	}
	for _, finding := range d.Findings()[:min(len(d.Findings()), 30)] {
		for _, fix := range finding.Fixes {
			d.ApplyFix(finding, fix)
			d.Undo()
		}
	}
	if d.ApplySafeFixes(); len(d.ApplySafeFixes()) > 0 {
		t.Fatalf("the safe fixes do not settle: %s", dt.Findings(d))
	}
	d.AlignSpoken(d.Spoken())
	_ = d.ConvertToUTF8()
	d.Move(book.ItemID(pick), 1)
	d.Remove(book.ItemID(pick / 2))
	planned(t, d)
}

// changeValue expects a new value to replace the old one and nothing else.
func changeValue(t tester, d *draft.Draft, raw []byte, item book.Item) {
	defer d.Revert()
	if f := d.FieldOf(item); f != nil && (f.Key == "title" || f.Key == "charset") {
		return // more than the item changes with these
	}
	d.Type(d.FieldOf(item), item.ID, "Q")
	out := planned(t, d)
	if out == nil {
		return
	}
	lost, put := difference(raw, out)
	put = bytes.ReplaceAll(put, []byte{0}, nil)
	if strings.ContainsFunc(item.Name, func(r rune) bool { return r > unicode.MaxASCII }) {
		// An end tag repeats the name in the file's own encoding, and a name cannot hold a reference.
		if bytes.Contains(put, []byte("&#")) && !bytes.Contains(bytes.ReplaceAll(raw, []byte{0}, nil), []byte("&#")) {
			t.Fatalf("a new value replaced %q with %q", lost, put)
		}
		return
	}
	if rest := strings.NewReplacer("content=", "", item.Name, "").Replace(string(put)); len(strings.Trim(rest, "Q\"'=<>/ \x1B(B")) > 0 {
		t.Fatalf("a new value replaced %q with %q", lost, put)
	}
	if d.Book().Main.Plain && !item.Element && item.Value != "" && !bytes.ContainsAny(lost, "&\r") && !strings.Contains(item.Value, string(lost)) {
		t.Fatalf("a new value for %q replaced %q", item.Value, lost)
	}
}

// difference returns what is left of two files without their common start and end.
func difference(a, b []byte) (lost, put []byte) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}
