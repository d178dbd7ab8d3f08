// Package booktest builds small invented talking books for tests. A book has no
// findings, not even hints, until a test changes it:
//
//	dir := booktest.Daisy202(t).Set("dc:date", "2023-02-30").Folder()
//
// It edits by plain text replacement and imports nothing from the model, so it
// can be used to judge the model.
package booktest

import (
	"maps"
	"path"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

// What every book says of itself.
const (
	Title   = "The Salt Road"
	Creator = "Marsh, Edda"
	UID     = "lib-000123"
)

// Book is a book in memory. Its methods change it, return it for chaining, and fail the test if they find nothing to change.
type Book struct {
	// Entry is the name of the NCC or package.
	Entry string
	// Files holds each file's bytes by its slash path.
	Files map[string]string

	t testing.TB
}

// Clone returns a copy that can be changed by itself.
func (b *Book) Clone() *Book { return &Book{b.Entry, maps.Clone(b.Files), b.t} }

// Put adds or overwrites a file.
func (b *Book) Put(file, content string) *Book {
	b.Files[file] = content
	return b
}

// Delete removes the files that match a pattern such as "*.smil".
func (b *Book) Delete(pattern string) *Book {
	b.t.Helper()
	for _, name := range b.matching(pattern) {
		delete(b.Files, name)
	}
	return b
}

// Rename renames a file, and leaves the links to it as they are.
func (b *Book) Rename(file, name string) *Book {
	b.t.Helper()
	content := b.Files[file]
	if b.Entry == file {
		b.Entry = name
	}
	return b.Delete(file).Put(name, content)
}

// Replace replaces every old with text in the files that match a pattern.
func (b *Book) Replace(pattern, old, text string) *Book {
	b.t.Helper()
	found := false
	for _, name := range b.matching(pattern) {
		found = found || strings.Contains(b.Files[name], old)
		b.Files[name] = strings.ReplaceAll(b.Files[name], old, text)
	}
	if !found {
		b.t.Fatalf("booktest: %q is not in %s", old, pattern)
	}
	return b
}

// Set gives the first item of that exact name in the NCC or package a value,
// which is markup and is not escaped. It adds the item if there is none. Copies do not follow.
func (b *Book) Set(name, value string) *Book {
	b.t.Helper()
	text := b.Files[b.Entry]
	at := b.item(name).FindStringSubmatchIndex(text)
	if at == nil {
		return b.Add(name, value)
	}
	return b.Put(b.Entry, text[:at[2]]+value+text[at[3]:])
}

// Add adds an item after the others of the NCC or package. The value is markup.
func (b *Book) Add(name, value string) *Book {
	b.t.Helper()
	meta := `<meta name="` + name + `" content="` + value + `" />` + "\n"
	switch {
	case b.isElement(name):
		return b.Replace(b.Entry, "    </dc-metadata>", "      <"+name+">"+value+"</"+name+">\n    </dc-metadata>")
	case b.packaged():
		return b.Replace(b.Entry, "    </x-metadata>", "      "+meta+"    </x-metadata>")
	}
	return b.Replace(b.Entry, "</head>", "  "+meta+"</head>")
}

// Unset removes the first item of that exact name from the NCC or package, with its line.
func (b *Book) Unset(name string) *Book {
	b.t.Helper()
	text := b.Files[b.Entry]
	at := b.item(name).FindStringIndex(text)
	if at == nil {
		b.t.Fatalf("booktest: %s has no item %s", b.Entry, name)
	}
	return b.Put(b.Entry, text[:at[0]]+text[at[1]:])
}

// Encode declares an encoding in the markup files that match a pattern, and turns
// them from UTF-8 into it. UTF-16 gets a byte order mark. Call it after the other changes.
func (b *Book) Encode(pattern, label string) *Book {
	b.t.Helper()
	codec, err := htmlindex.Get(label)
	if err != nil {
		b.t.Fatal(err)
	}
	mark := ""
	if strings.HasPrefix(label, "utf-16") {
		mark, label = "\uFEFF", "utf-16"
	}
	for _, name := range b.matching(pattern) {
		if path.Ext(name) == ".mp3" {
			continue
		}
		if b.Files[name], err = codec.NewEncoder().String(mark + strings.ReplaceAll(b.Files[name], "utf-8", label)); err != nil {
			b.t.Fatalf("booktest: %s in %s: %v", name, label, err)
		}
	}
	return b
}

func (b *Book) packaged() bool { return path.Ext(b.Entry) == ".opf" }

func (b *Book) isElement(name string) bool { return b.packaged() && strings.HasPrefix(name, "dc:") }

func (b *Book) item(name string) *regexp.Regexp {
	quoted := regexp.QuoteMeta(name)
	if b.isElement(name) {
		return regexp.MustCompile(` *<` + quoted + `(?: [^>]*)?>([^<]*)</` + quoted + `>\r?\n?`)
	}
	return regexp.MustCompile(` *<meta name="` + quoted + `" content="([^"]*)"[^>]*>\r?\n?`)
}

func (b *Book) matching(pattern string) []string {
	b.t.Helper()
	if _, ok := b.Files[pattern]; ok {
		return []string{pattern}
	}
	var names []string
	for name := range b.Files {
		if ok, _ := path.Match(pattern, name); ok {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		b.t.Fatalf("booktest: no file matches %s", pattern)
	}
	return names
}
