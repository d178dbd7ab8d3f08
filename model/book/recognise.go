package book

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/store"
)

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
	case !store.IsEntry(path.Base(store.Slashed(b.Location.Entry))) && !hasItem("ncc:tocitems", "ncc:totaltime") && (linksToSMIL || daisy):
		return msg.Err("book.part", "path", shown)
	case !linksToSMIL && !daisy && (!hasItem("dc:") || !b.Main.XML):
		return msg.Err("book.webPage", "path", shown)
	}
	return nil
}

func isSMIL(href string) bool { return store.HasExt(strings.TrimSpace(href), ".smil", ".sml", ".smi") }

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
