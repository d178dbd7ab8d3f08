package book

import (
	"bytes"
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

// hasItem reports whether an item's name starts with one of some lower-case prefixes, in any case.
func (b *Book) hasItem(prefixes ...string) bool {
	return slices.ContainsFunc(b.Items, func(item Item) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.EqualFold(item.Name[:min(len(p), len(item.Name))], p) })
	})
}

func isSMIL(href string) bool { return store.HasExt(strings.TrimSpace(href), ".smil", ".sml", ".smi") }

// first returns the first value of a field as the file has it.
func (b *Book) first(key catalog.Key) string {
	schema := b.family().schema()
	for _, item := range b.Items {
		if f := schema.Match(item.Name, item.Element); f != nil && f.Key == key {
			return catalog.OneLine(item.Value)
		}
	}
	return ""
}
