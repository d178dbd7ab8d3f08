package book

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/xmlrecord"
)

var errMisread = errors.New("the new file does not read back as it was meant")

// expectation is what a file must hold once it has been spliced.
type expectation struct {
	spots []wanted
	// state is set for the NCC or package, whose items are the state's.
	state *State
}

// verify reads the new file back, with our own parser and with a second.
func (e expectation) verify(before *parser, text charset.Text) error {
	after, err := parse(before.doc.Name, before.doc.Name, before.doc.Role, text)
	if err != nil {
		return err
	}
	var want, got []string
	for _, s := range e.spots {
		if !s.dropped {
			want = e.appendSignature(want, s.Spot)
		}
	}
	for _, s := range after.doc.Spots {
		got = e.appendSignature(got, s)
	}
	slices.Sort(want)
	slices.Sort(got)
	switch {
	case !slices.Equal(want, got),
		e.state != nil && (!sameItems(e.state.Saved(), itemsOf(after.doc)) || e.state.UniqueID != after.opf.uniqueID),
		after.unclosed() > before.unclosed(),
		before.doc.Malformed.IsZero() && !after.doc.Malformed.IsZero() && before.doc.XML,
		before.doc.XML && !noWorseToStranger(before, after):
		return errMisread
	}
	return nil
}

// unclosed counts the elements with a value that have no end tag.
func (p *parser) unclosed() int {
	n := 0
	for _, s := range p.doc.Spots {
		if (s.Kind == ElementSpot || s.Kind == TitleSpot) && s.whole.End == s.inner.End && !bytes.HasSuffix(s.whole.Of(p.src), []byte("/>")) {
			n++
		}
	}
	return n
}

func (e expectation) appendSignature(signatures []string, s Spot) []string {
	switch {
	case e.state != nil && (s.Kind == MetaSpot || s.Kind == ElementSpot):
		return signatures
	case s.Kind == SpokenTitle || s.Kind == SpokenAuthor:
		s.Value = catalog.OneLine(s.Value)
	}
	return append(signatures, string(rune(s.Kind))+s.Name+"\x00"+s.Value)
}

// sameItems compares elements with elements and metas with metas, each in order.
func sameItems(want, got []Item) bool {
	elementsFirst := func(a, b Item) int {
		switch {
		case a.Element == b.Element:
			return 0
		case a.Element:
			return -1
		}
		return 1
	}
	slices.SortStableFunc(want, elementsFirst)
	slices.SortStableFunc(got, elementsFirst)
	return slices.EqualFunc(want, got, Item.Equal)
}

// noWorseToStranger asks of the new file only what was true of the old: that it is well-formed, and that both parsers read the same values.
func noWorseToStranger(before, after *parser) bool {
	formed, agreed := after.readAsStranger()
	if agreed {
		return true
	}
	wasFormed, hadAgreed := before.readAsStranger()
	return !hadAgreed && (formed || !wasFormed)
}

// readAsStranger makes a tree of each item and not of the file, which would take many times its size.
func (p *parser) readAsStranger() (formed, agreed bool) {
	items := xmlrecord.Layout{Find: func(e *etree.Element) *etree.Element {
		if e.Tag == "meta" && e.SelectAttr("name") != nil || p.doc.Role == Package && isDC([]byte(e.FullTag())) {
			return e
		}
		return nil
	}}
	squeezed := func(name, value string) string { return name + "=" + strings.Join(strings.Fields(value), "") }
	var ours, theirs []string
	for item := range items.Read(bytes.NewReader(p.src), nil) {
		switch {
		case item.Fault != 0:
			return false, false
		case item.Tag == "meta":
			theirs = append(theirs, squeezed(item.SelectAttrValue("name", ""), item.SelectAttrValue("content", "")))
		default:
			theirs = append(theirs, squeezed(item.FullTag(), xmlrecord.Text(item.Element)))
		}
	}
	for _, s := range p.doc.Spots {
		if s.Kind == MetaSpot || s.Kind == ElementSpot {
			ours = append(ours, squeezed(s.Name, s.Value))
		}
	}
	return true, slices.Equal(ours, theirs)
}
