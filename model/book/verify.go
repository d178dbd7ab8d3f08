package book

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
)

var errMisread = errors.New("the new file does not read back as it was meant")

// expectation is what a file must hold once it has been spliced.
type expectation struct {
	spots []wanted
	// state is set for the NCC or package, whose items are the state's.
	state *State
}

// verify reads the new file as a stranger would, and has a second parser agree that it is no worse formed.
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
		before.doc.XML && !wellFormed(after.src) && wellFormed(before.src):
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

// wellFormed reads token by token, since a tree of a large file would take many times its size.
func wellFormed(decoded []byte) bool {
	d := xml.NewDecoder(bytes.NewReader(decoded))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, alreadyUTF8 io.Reader) (io.Reader, error) { return alreadyUTF8, nil }
	for {
		if _, err := d.Token(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}
