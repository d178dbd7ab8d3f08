package book

import (
	"crypto/sha256"
	"encoding/hex"
	"os"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/store"
)

// Book is a book's NCC or package as it was read. It never changes, and is safe for concurrent use.
type Book struct {
	Location Location
	Standard catalog.Standard
	// Earlier is set for a book of DAISY 2.0 or 2.01.
	Earlier bool
	// Main is the NCC or package.
	Main *Document
	// Items are Main's items, in file order.
	Items []Item
	// Navigation is counted from an NCC. For a package it is in the Contents.
	Navigation Navigation
	// Volume is the book's place in a set.
	Volume Volume

	parsed *parser
	text   charset.Text
	decoding
}

// Open reads a book's NCC or package, and writes nothing. encoding is "" unless the user chose one.
func Open(l Location, encoding string) (*Book, error) {
	s, err := l.open()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return open(s, l, encoding)
}

func open(s store.Store, l Location, encoding string) (*Book, error) {
	name, m := l.Entry, store.Exact
	if !l.Zip {
		name, m = s.Find(l.Entry)
	}
	switch m {
	case store.Outside:
		return nil, msg.Err("book.linkedOut", "path", l.Path())
	case store.Absent:
		if _, err := os.Stat(l.Path()); err != nil {
			return nil, msg.IO(l.Path(), err)
		}
		if _, err := os.ReadDir(l.Root); err != nil {
			return nil, msg.IO(l.Root, err)
		}
		return nil, msg.Err("book.notFile", "path", l.Path())
	case store.Exact, store.OtherCase, store.Remote:
	}
	raw, err := s.Read(name, nil)
	if err != nil {
		return nil, err
	}
	b := &Book{Location: l}
	if encoding != "" {
		chosen, ok := charset.Lookup(encoding)
		if !ok {
			return nil, msg.Err("book.unknownEncoding", "encoding", encoding)
		}
		b.chosen = chosen
	}
	if err := b.readMain(s, name, raw); err != nil {
		return nil, err
	}
	b.Volume = b.readVolume(s)
	return b, nil
}

func (b *Book) read(name string) error {
	shown := b.Location.pathOf(name)
	role, err := entryRole(shown, b.text)
	if err != nil {
		return err
	}
	if b.parsed, err = parse(name, shown, role, b.text); err != nil {
		return err
	}
	b.parsed = b.parsed.kept()
	b.Main, b.Navigation = b.parsed.doc, b.parsed.ncc.Navigation
	b.Items = itemsOf(b.Main)
	if b.parsed.opf.sealed || b.hasItem("pdtb2:", "prod:pdtb-") {
		return msg.Err("book.protected", "path", shown)
	}
	return b.family().recognise(b, shown)
}

// ChosenEncoding returns the encoding that was given to Open, or "".
func (b *Book) ChosenEncoding() string { return string(b.chosen) }

// Fingerprint identifies the bytes of the NCC or package.
func (b *Book) Fingerprint() string {
	sum := sha256.Sum256(b.text.Raw)
	return hex.EncodeToString(sum[:])
}

// ShortName returns a file's name as seen from the book's folder.
func (b *Book) ShortName(d *Document) string { return b.Location.short(d.Name) }
