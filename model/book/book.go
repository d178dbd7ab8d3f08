package book

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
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
	// mistaken is the encoding that the user overruled. Other files in it are read in the chosen one too.
	mistaken charset.Encoding
}

// Open reads a book's NCC or package, and writes nothing. encoding is "" unless the user chose one.
func Open(l Location, encoding string) (*Book, error) {
	s, err := openStore(l)
	if err != nil {
		return nil, err
	}
	defer s.close()
	return open(s, l, encoding)
}

func open(s store, l Location, encoding string) (*Book, error) {
	name, m := l.Entry, exact
	if !l.Zip {
		name, m = s.find(l.Entry)
	}
	switch m {
	case outside:
		return nil, msg.Err("book.linkedOut", "path", l.Path())
	case absent:
		if _, err := os.Stat(l.Path()); err != nil {
			return nil, msg.IO(l.Path(), err)
		}
		if _, err := os.ReadDir(l.Root); err != nil {
			return nil, msg.IO(l.Root, err)
		}
		return nil, msg.Err("book.notFile", "path", l.Path())
	}
	raw, err := s.read(name, nil)
	if err != nil {
		return nil, err
	}
	b := &Book{Location: l, text: charset.Decode(raw)}
	if encoding != "" {
		chosen, ok := charset.Lookup(encoding)
		if !ok {
			return nil, msg.Err("book.unknownEncoding", "encoding", encoding)
		}
		b.mistaken, b.text = b.text.Encoding, charset.DecodeAs(raw, chosen)
	}
	if err := b.read(name); err != nil {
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
	b.Main, b.Navigation = b.parsed.doc, b.parsed.ncc.Navigation
	b.Items = itemsOf(b.Main)
	if err := b.refusal(shown); err != nil {
		return err
	}
	b.Standard = b.standard()
	format := b.first(catalog.Format)
	b.Earlier = role == NCC && (catalog.IsEarlierFormat(format) || format == "" && !b.Main.XML)
	return nil
}

// entryRole tells an NCC from a package by the root element, and says what anything else is.
func entryRole(shown string, text charset.Text) (Role, error) {
	src := text.UTF8
	switch {
	case markup.Blank(bytes.Trim(src, "\x00")):
		return 0, msg.Err("book.empty", "path", shown)
	case bytes.HasPrefix(text.Raw, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(text.Raw, []byte("\x00\x00\xFE\xFF")):
		return 0, msg.Err("book.utf32", "path", shown)
	case isBinary(src):
		return 0, msg.Err("book.binary", "path", shown)
	}
	for s := markup.NewScanner(src, 0); s.Next(); {
		if s.Kind != markup.StartTag {
			continue
		}
		switch root := string(s.Key()); root {
		case "html", "head", "title", "meta", "body":
			return NCC, nil
		case "package":
			return Package, nil
		case "encrypteddata":
			return 0, msg.Err("book.protected", "path", shown)
		case "smil", "ncx", "dtbook", "resources", "distinfo":
			return 0, msg.Err("book.part", "path", shown)
		}
		break
	}
	return 0, msg.Err("book.notBook", "path", shown)
}

func isBinary(src []byte) bool {
	sample, controls := src[:min(len(src), 512)], 0
	for _, c := range sample {
		if c < '\t' || c > '\r' && c < 0x1A {
			controls++
		}
	}
	return controls*40 > len(sample)
}

func (b *Book) refusal(shown string) error {
	hasItem := func(prefixes ...string) bool {
		return slices.ContainsFunc(b.Items, func(item Item) bool {
			return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(strings.ToLower(item.Name), p) })
		})
	}
	opf := b.parsed.opf
	switch {
	case opf.sealed || hasItem("pdtb2:", "prod:pdtb-"):
		return msg.Err("book.protected", "path", shown)
	case b.Main.Role == Package && opf.epub && opf.dc.start.End == 0:
		return msg.Err("book.epub", "path", shown)
	case b.Main.Role == Package:
		return nil
	}
	linksToSMIL := slices.ContainsFunc(b.parsed.links.links, func(l link) bool { return isSMIL(l.href) })
	daisy := hasItem("ncc:", "ncc.") || strings.Contains(strings.ToLower(b.first(catalog.Format)), "daisy")
	switch {
	case !isEntry(path.Base(slashed(b.Location.Entry))) && !hasItem("ncc:tocitems", "ncc:totaltime") && (linksToSMIL || daisy):
		return msg.Err("book.part", "path", shown)
	case !linksToSMIL && !daisy && (!hasItem("dc:") || !b.Main.XML):
		return msg.Err("book.webPage", "path", shown)
	}
	return nil
}

func isSMIL(href string) bool { return hasExt(strings.TrimSpace(href), ".smil", ".sml", ".smi") }

// first returns the first value of a field as the file has it.
func (b *Book) first(key catalog.Key) string {
	schema := catalog.StandardProfile().For(catalog.Daisy202)
	if b.Main.Role == Package {
		schema = catalog.StandardProfile().For(catalog.Z2005)
	}
	for _, item := range b.Items {
		if f := schema.Match(item.Name, item.Element); f != nil && f.Key == key {
			return catalog.OneLine(item.Value)
		}
	}
	return ""
}

// standard goes by dc:Format as validators do, and where that is silent by the DTD and the namespace.
func (b *Book) standard() catalog.Standard {
	format := strings.ToUpper(b.first(catalog.Format))
	nimasItem := slices.ContainsFunc(b.Items, func(item Item) bool { return strings.HasPrefix(item.Name, "nimas-") })
	switch {
	case b.Main.Role == NCC:
		return catalog.Daisy202
	case strings.Contains(format, "NIMAS") || format == "" && nimasItem:
		return catalog.NIMAS
	case strings.Contains(format, "2005"):
		return catalog.Z2005
	case strings.Contains(format, "2002"), bytes.Contains(b.parsed.doctype, []byte("OEB 1.0")),
		strings.Contains(b.parsed.opf.namespace, "/1.0") && !bytes.Contains(b.parsed.doctype, []byte("OEB 1.2")):
		return catalog.Z2002
	}
	return catalog.Z2005
}

// ChosenEncoding returns the encoding that was given to Open, or "".
func (b *Book) ChosenEncoding() string {
	if b.text.Basis == charset.Chosen {
		return string(b.text.Encoding)
	}
	return ""
}

// Fingerprint identifies the bytes of the NCC or package.
func (b *Book) Fingerprint() string {
	sum := sha256.Sum256(b.text.Raw)
	return hex.EncodeToString(sum[:])
}

// ShortName returns a file's name as seen from the book's folder.
func (b *Book) ShortName(d *Document) string {
	return strings.TrimPrefix(slashed(d.Name), b.Location.dir()+"/")
}

// decode reads one of the book's other files.
func (b *Book) decode(raw []byte) charset.Text {
	text := charset.Decode(raw)
	overruled := text.Basis == charset.Guessed || text.Basis == charset.Declared && text.Encoding == b.mistaken
	if b.text.Basis == charset.Chosen && !b.text.Encoding.Wide() && !text.Plain && overruled {
		return charset.DecodeAs(raw, b.text.Encoding)
	}
	return text
}
