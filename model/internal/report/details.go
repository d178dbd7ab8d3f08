package report

import (
	"encoding/binary"
	"slices"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// Details holds the findings and items of many books, in the language of the moment, and most of them on the disk.
type Details struct{ overflow }

// Packed is one book's details as bytes, which never outlive the process.
type Packed []byte

// Add takes the next book's details, which are nil for one that cannot be read.
func (d *Details) Add(p Packed) { d.add(p) }

// Pack copies what a report needs of a draft.
func Pack(d *draft.Draft) Packed {
	p := packer{make([]byte, 0, 4096)}
	p.number(len(d.Findings()))
	for _, f := range d.Findings() {
		p.texts(string(f.Rule), f.Text.String(), f.Name, f.File)
		p.number(int(f.Severity), slices.Index(d.Schema().Fields, f.Field), int(f.Item), f.Line, len(f.Files))
		p.texts(f.Files...)
		if p.flag(f.Waiver != nil); f.Waiver != nil {
			p.texts(f.Waiver.By, f.Waiver.Reason, f.Waiver.When.Format(time.RFC3339))
		}
		p.number(len(f.Fixes))
		for _, fix := range f.Fixes {
			p.texts(fix.Label.String())
			p.flag(fix.Safe)
		}
	}
	p.number(len(d.All()))
	for _, item := range d.All() {
		p.texts(item.Name, item.Value)
		p.flag(item.Element)
		p.number(int(item.ID), item.Line, len(item.Attrs))
		for _, a := range item.Attrs {
			p.texts(string(a.Name), a.Value)
		}
	}
	return p.data
}

// Get returns the details of the book that was added at an index. The fixes can be shown, but not applied.
func (d *Details) Get(index int, schema *catalog.Schema) (findings []check.Finding, items []book.Item, err error) {
	data, err := d.get(index)
	if err != nil || len(data) == 0 {
		return nil, nil, err
	}
	u := unpacker{data: data, copied: string(data)}
	findings = make([]check.Finding, u.number())
	for i := range findings {
		f := &findings[i]
		f.Rule, f.Text, f.Name, f.File = check.Rule(u.text()), msg.Literal(u.text()), u.text(), u.text()
		f.Severity = check.Severity(u.number())
		if field := u.number(); field >= 0 {
			f.Field = schema.Fields[field]
		}
		f.Item, f.Line = book.ItemID(u.number()), u.number()
		for range u.number() {
			f.Files = append(f.Files, u.text())
		}
		if u.number() == 1 {
			f.Waiver = &check.Waiver{By: u.text(), Reason: u.text()}
			f.Waiver.When, _ = time.Parse(time.RFC3339, u.text()) // as Pack wrote it
		}
		for range u.number() {
			f.Fixes = append(f.Fixes, check.Fix{Label: msg.Literal(u.text()), Safe: u.number() == 1})
		}
	}
	items = make([]book.Item, u.number())
	for i := range items {
		item := &items[i]
		item.Name, item.Value, item.Element = u.text(), u.text(), u.number() == 1
		item.ID, item.Line = book.ItemID(u.number()), u.number()
		for range u.number() {
			item.Attrs = append(item.Attrs, book.Attribute{Name: catalog.Attr(u.text()), Value: u.text()})
		}
	}
	return findings, items, nil
}

type packer struct{ data []byte }

func (p *packer) number(numbers ...int) {
	for _, n := range numbers {
		p.data = binary.AppendVarint(p.data, int64(n))
	}
}

func (p *packer) flag(set bool) {
	if set {
		p.number(1)
	} else {
		p.number(0)
	}
}

func (p *packer) texts(texts ...string) {
	for _, text := range texts {
		p.number(len(text))
		p.data = append(p.data, text...)
	}
}

// unpacker cuts all texts from one copy of the data.
type unpacker struct {
	data   []byte
	copied string
	at     int
}

func (u *unpacker) number() int {
	n, size := binary.Varint(u.data[u.at:])
	u.at += size
	return int(n)
}

func (u *unpacker) text() string {
	size := u.number()
	u.at += size
	return u.copied[u.at-size : u.at]
}
