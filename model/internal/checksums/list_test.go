package checksums

import (
	"bytes"
	"fmt"
	"hash"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"dtbmeta/model/internal/charset"
)

// The MD5 sums of "a" and "b", and the SHA-256 sums of the same.
const (
	md5A, md5B = "0cc175b9c0f1b6a831c399e269772661", "92eb5ffee6ae2fec3ad71c777531578f"
	shaA       = "ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"
	shaB       = "3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d"
	diskcheck  = "<?xml version='1.0'?>\n<!DOCTYPE diskcheck [\n<!ELEMENT diskcheck (book, file+)>\n<!ELEMENT file (filename, checksum)>]>\n<diskcheck version='1.0'><book>x</book>\n"
)

// forms holds lists in which every sum is that of "a", with their entries and their first bad line.
var forms = map[string]string{
	md5A + "  ncc.html\n" + md5A + " *my file.smil\n":                                        "ncc.html:1 my file.smil:2 bad 0",
	"\uFEFF# made today\r\n\r\n; twice\r\n" + strings.ToUpper(md5A) + " sub\\é.smil\r\n\x1A": `sub\é.smil:4 bad 0`,
	shaA + "\t./a\r" + `\` + shaA + `  b\\c`:                                                 `./a:1 b\c:2 bad 0`,
	"MD5 (a (1).smil) = " + md5A + "\nSHA2-256(b)= " + shaA:                                  "a (1).smil:1 b:2 bad 0",
	md5A + " \n": "ncc.html:1 bad 0",
	md5A + "  a\n0cc175b9  b\nwords\n" + md5A + "  caf\xE9": "a:1 café:4 bad 2",
	diskcheck + "<file><filename>a&amp;b</filename><checksum type='MD5'>\n " + md5A + " </checksum></file>\n<!-- <file> -->" +
		"<file><checksum>" + md5A + "</checksum><filename> c </filename></file></diskcheck>": "a&b:6 c:8 bad 0",
	diskcheck + "<file><filename>a</filename></file>\n<file><filename>b</filename><checksum>" + md5A + "</checksum></file></diskcheck>": "b:7 bad 6",
	diskcheck + "<file><filename>a</filename><checksum>" + md5A + "</checksum></file>\n<file><filen":                                    "a:6 bad 7",
	"<html><file>": "bad 1",
	"":             "bad 0",
}

func hashed(e Entry, text string) hash.Hash {
	h := e.NewHash()
	_, _ = io.WriteString(h, text)
	return h
}

func allOfB(l *List) ([]byte, error) {
	sums := map[int]hash.Hash{}
	for i, e := range l.Entries {
		sums[i] = hashed(e, "b")
	}
	return l.With(sums)
}

func TestEachFormIsReadAndOnlyItsSumsChange(t *testing.T) {
	wide := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	toB := strings.NewReplacer(md5A, md5B, strings.ToUpper(md5A), strings.ToUpper(md5B), shaA, shaB).Replace
	for text, want := range forms {
		pairs := [][2]string{{text, toB(text)}}
		if utf8.ValidString(text) && !strings.HasPrefix(text, "\uFEFF") {
			before, _ := wide.String(text)
			after, _ := wide.String(toB(text))
			pairs = append(pairs, [2]string{before, after})
		}
		for _, pair := range pairs {
			l := Parse("ncc.html.md5", charset.Decode([]byte(pair[0])))
			got := ""
			for _, e := range l.Entries {
				if got += fmt.Sprintf("%s:%d ", e.Name, e.Line); !e.States(hashed(e, "a")) || e.States(hashed(e, "b")) {
					t.Errorf("%q: the sum of %s is misread", pair[0], e.Name)
				}
			}
			if got += fmt.Sprint("bad ", l.BadLine); got != want {
				t.Errorf("%q: got %s, want %s", pair[0], got, want)
			}
			if raw, err := allOfB(l); err != nil || string(raw) != pair[1] {
				t.Errorf("%q became %q, %v", pair[0], raw, err)
			}
		}
	}
}

// FuzzList holds that a changed list has its old length and entries, and states the new sums.
func FuzzList(f *testing.F) {
	for text := range forms {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		text := charset.Decode(raw)
		l := Parse("list.md5", text)
		changed, err := allOfB(l)
		if err != nil {
			return
		}
		again := Parse("list.md5", charset.DecodeAs(changed, text.Encoding))
		if len(again.Entries) != len(l.Entries) || len(l.Entries) == 0 && !bytes.Equal(raw, changed) || len(again.text.UTF8) != len(text.UTF8) {
			t.Fatalf("%q became %q", raw, changed)
		}
		for i, e := range again.Entries {
			if e.Name != l.Entries[i].Name || !e.States(hashed(e, "b")) {
				t.Fatalf("%q became %q", raw, changed)
			}
		}
	})
}
