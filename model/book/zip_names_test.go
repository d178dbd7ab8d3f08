package book_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/book"
)

// dosWords spells some words in code pages that the encoding library lacks.
var dosWords = map[string]*strings.Replacer{
	"IBM737": strings.NewReplacer("Βιβλίο", "\x81\xA0\x99\xA2\xE5\xA6", "κεφάλαιο", "\xA1\x9C\xAD\xE1\xA2\x98\xA0\xA6"),
	"IBM775": strings.NewReplacer("Žvejų", "\xCFvej\xD6", "įžanga", "\xD4\xD8anga"),
	"IBM857": strings.NewReplacer("Işık", "I\x9F\x8Dk", "giriş", "giri\x9F"),
}

func encoded(t *testing.T, name, codePage string) string {
	if words := dosWords[codePage]; words != nil {
		return words.Replace(name)
	}
	codec, err := ianaindex.IANA.Encoding(codePage)
	dt.Must(t, err)
	name, err = encoding.ReplaceUnsupported(codec.NewEncoder()).String(name)
	dt.Must(t, err)
	return name
}

// oldZip packs a book into a folder of a zip as old programs do, with names in a code page.
func oldZip(t *testing.T, b *booktest.Book, folder, codePage string, unicodePath bool) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, file := range slices.Sorted(maps.Keys(b.Files)) {
		header := &zip.FileHeader{NonUTF8: true, Name: encoded(t, folder+file, codePage)}
		if unicodePath {
			field := append(binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte(header.Name))), folder+file...)
			header.Extra = append([]byte{0x75, 0x70, byte(len(field)), 0}, field...)
		}
		out, err := w.CreateHeader(header)
		dt.Must(t, err)
		_, err = out.Write([]byte(b.Files[file]))
		dt.Must(t, err)
	}
	dt.Must(t, w.Close())
	name := filepath.Join(t.TempDir(), "old.zip")
	booktest.Write(t, name, data.String())
	return name
}

// members returns a zip's contents by the bytes of their names.
func members(t *testing.T, name string) map[string]uint32 {
	r, err := zip.OpenReader(name)
	dt.Must(t, err)
	defer r.Close()
	sums := map[string]uint32{}
	for _, m := range r.File {
		sums[m.Name] = m.CRC32
	}
	return sums
}

func TestNamesInCodePagesAreFoundAndKept(t *testing.T) {
	booktest.Home(t)
	for _, c := range []struct {
		codePage, folder, smil, text string
		unicodePath                  bool
	}{
		{"Shift_JIS", "", "表紙", "text", false}, {"Shift_JIS", "ソース/", "part2", "表", false}, {"Shift_JIS", "", "part2", "ソース", false},
		{"IBM850", "Été/", "marée", "text", false}, {"IBM850", `Café\`, "part2", "Øst", false}, {"IBM866", "Книга/", "глава", "текст", false},
		{"IBM866", "", "part2", "я", false}, {"GBK", "", "目录", "text", false}, {"Big5", "", "功能", "許", false}, {"EUC-KR", "소금/", "part2", "본문", false},
		{"IBM852", "", "część", "text", false}, {"IBM437", "Книга/", "глава", "text", true}, {"IBM862", "ספר/", "פרק", "text", false},
		{"IBM737", "Βιβλίο/", "κεφάλαιο", "text", false}, {"IBM775", "Žvejų/", "įžanga", "text", false}, {"IBM857", "Işık/", "giriş", "text", false},
	} {
		with := func(uid string) string {
			b := booktest.Daisy202(t).Set("dc:subject", "Salt "+strings.Trim(c.folder, `/\`)+".").Replace("*", booktest.UID, uid).
				Replace("*", "part2.smil", c.smil+".smil").Replace("*", "text.html", c.text+".html")
			return oldZip(t, b.Rename("part2.smil", c.smil+".smil").Rename("text.html", c.text+".html"), c.folder, c.codePage, c.unicodePath)
		}
		zipped := with(booktest.UID)
		before := members(t, zipped)
		d := dt.Load(t, zipped)
		dt.Equal(t, d.Book().Location.Entry, c.folder+"ncc.html")
		dt.Equal(t, strings.TrimSuffix(dt.Findings(d), "hint file-name"), "")
		dt.Set(t, d, "uid", "new-1")
		dt.Save(t, d)
		if !maps.Equal(members(t, zipped), members(t, with("new-1"))) {
			t.Errorf("%v: the members are not as they should be", c)
		}
		_, err := book.Restore(d.Book().Location, "")
		dt.Must(t, err)
		if !maps.Equal(members(t, zipped), before) {
			t.Errorf("%v: not restored", c)
		}
	}
}
