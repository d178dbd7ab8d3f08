package store

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"path"
	"slices"
	"unicode/utf8"

	"dtbmeta/model/internal/charset"
)

// maxEvidence bounds the NCC or package that is read to tell the code page of a zip's names.
const maxEvidence = 4 << 20

// decodeNames returns the name of each member in UTF-8. Old zip programs write names in a code page
// that they do not state. sure is unset if one was guessed, and no link of the book bore it out.
func decodeNames(files []*zip.File) (names []string, sure bool) {
	names = make([]string, len(files))
	var coded []int
	for i, m := range files {
		if names[i] = unicodePath(m); !utf8.ValidString(names[i]) {
			coded = append(coded, i)
		}
	}
	if len(coded) == 0 {
		return names, !slices.ContainsFunc(files, func(m *zip.File) bool { return m.NonUTF8 && !isASCII(m.Name) })
	}
	raw := make([]string, len(coded))
	for n, i := range coded {
		raw[n] = names[i]
	}
	e, sure := codePageOf(raw, firstEntry(files))
	for _, i := range coded {
		names[i], _ = e.Name(names[i])
	}
	return names, sure
}

// unicodePath returns the name in Info-ZIP's Unicode Path field, or else the member's own. The
// field is void if a program that does not know it has renamed the member, as its checksum tells.
func unicodePath(m *zip.File) string {
	const id, version = 0x7075, 1
	for extra := m.Extra; len(extra) >= 4; {
		tag, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra)-4 {
			break
		}
		field := extra[4 : 4+size]
		if tag == id && size > 5 && field[0] == version && utf8.Valid(field[5:]) &&
			binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(m.Name)) {
			return string(field[5:])
		}
		extra = extra[4+size:]
	}
	return m.Name
}

// firstEntry returns the text of a zip's first NCC or package, or nothing.
func firstEntry(files []*zip.File) []byte {
	for _, m := range files {
		if IsEntry(path.Base(Slashed(m.Name))) && m.UncompressedSize64 <= maxEvidence {
			raw, _ := readMember(m, nil) // opening the book reports what is wrong with it
			return charset.Decode(raw).Reconsider(charset.Clues{}).UTF8
		}
	}
	return nil
}

// codePageOf takes the code page that shows most books and most of the names that the book links to.
// The byte of a backslash may be the second half of a letter, so the fewest folders come next.
func codePageOf(names []string, book []byte) (e charset.Encoding, linked bool) {
	const mostSought = 20
	var best []charset.Encoding
	var top []int
	for _, e := range charset.NameEncodings {
		entries, links, folders, fits := 0, 0, map[string]bool{}, true
		for i := 0; i < len(names) && fits; i++ {
			var name string
			name, fits = e.Name(names[i])
			dir, base := path.Split(Slashed(name))
			if folders[dir] = true; IsEntry(base) {
				entries++
			}
			if i < mostSought && !isASCII(base) && bytes.Contains(book, []byte(base)) {
				links++
			}
		}
		delete(folders, "")
		merit := []int{entries, links, -len(folders)}
		switch order := slices.Compare(merit, top); {
		case fits && order > 0:
			best, top = []charset.Encoding{e}, merit
		case fits && order == 0:
			best = append(best, e)
		}
	}
	// Every byte means something in the first code page, so there is always a best.
	return charset.GuessForNames(names, best, book), top[1] > 0
}

// spellings returns what a name of unknown code page could be, folded.
func spellings(raw string) []string {
	var names []string
	for _, e := range charset.NameEncodings {
		if name, ok := e.Name(raw); ok {
			names = append(names, Fold(path.Clean(Slashed(name))))
		}
	}
	return names
}

// respelt finds a member under another code page than the one that was guessed. The folder keeps the guessed spelling.
func (z *zipIndex) respelt(target string) *member {
	if z.sure || isASCII(target) {
		return nil
	}
	if z.respellings == nil {
		z.respellings = map[string]*member{}
		for _, m := range z.members {
			if !m.NonUTF8 || isASCII(m.Name) {
				continue
			}
			for _, name := range spellings(m.Name) {
				z.respellings[name] = m
				z.respellings[path.Join(Fold(path.Dir(m.path)), path.Base(name))] = m
			}
		}
	}
	return z.respellings[Fold(target)]
}

func isASCII(name string) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
