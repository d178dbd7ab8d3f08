package signoff

import (
	"crypto/sha256"
	"fmt"
	"hash/crc32"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/store"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// stateOf identifies a book by the bytes of its markup, and the names and sizes of all its files. It is part of
// the format, so it depends neither on how a release reads books nor on whether the book is zipped.
func stateOf(b Book) (string, error) {
	l := b.Location
	if l.Entry == "" { // a zip that cannot be opened
		info, err := os.Stat(l.Root)
		if err != nil {
			return "", msg.IO(l.Root, err)
		}
		return strconv.FormatInt(info.Size(), 10), nil
	}
	files, err := store.Open(l.Root, l.Zip)
	if err != nil {
		return "", err
	}
	defer files.Close()
	home := path.Dir(store.Slashed(l.Entry))
	sizes, err := files.Sizes(home)
	if err != nil {
		return "", msg.IO(l.Root, err)
	}
	sums := b.checksums()
	lines := make([]string, 0, len(sizes))
	for name, size := range sizes {
		short := norm.NFC.String(strings.TrimPrefix(path.Clean(store.Slashed(name)), home+"/"))
		if incidental(short) {
			continue
		}
		line := short + "\x00" + strconv.FormatInt(size, 10)
		if store.HasExt(name, ".html", ".htm", ".xhtml", ".smil", ".sml", ".opf", ".ncx", ".xml", ".res", ".dinf") {
			sum, known := sums[name]
			if !known {
				raw, _ := files.Read(name, nil) // what cannot be read counts by its size
				sum = crc32.Checksum(raw, castagnoli)
			}
			line += "\x00" + strconv.FormatUint(uint64(sum), 16)
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return fmt.Sprintf("%.16x", sha256.Sum256([]byte(strings.Join(lines, "\n")))), nil
}

func (b Book) checksums() map[string]uint32 {
	if b.Main == nil || b.Contents == nil {
		return nil
	}
	sums := make(map[string]uint32, len(b.Contents.Documents)+1)
	sums[b.Main.Name] = b.Main.CRC()
	for _, d := range b.Contents.Documents {
		sums[d.Name] = d.CRC()
	}
	return sums
}

// incidental reports whether a file is one that file managers leave, or a sign-off file of a book further down.
func incidental(name string) bool {
	base := strings.ToLower(path.Base(name))
	return strings.HasPrefix(name, ".") || strings.Contains(name, "/.") || strings.HasPrefix(name, "__MACOSX/") ||
		base == "thumbs.db" || base == "desktop.ini" || strings.HasSuffix(base, Suffix)
}
