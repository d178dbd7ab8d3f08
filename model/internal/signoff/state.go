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
	"sync"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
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
	// The store is opened only for what was not read with the book.
	var files store.Store
	open := sync.OnceValue(func() (err error) {
		files, err = store.Open(l.Root, l.Zip)
		return err
	})
	defer func() {
		if files != nil {
			files.Close()
		}
	}()
	var listing evidence.Listing
	if b.Contents != nil {
		listing = private.Of(b.Contents).Listing
	} else if listing.Err = open(); listing.Err == nil {
		listing = listingOf(l, files)
	}
	if listing.Err != nil {
		return "", listing.Err
	}
	sums := b.checksums()
	lines := make([]string, 0, len(listing.Files))
	for _, f := range listing.Files {
		if incidental(f.Name) {
			continue
		}
		line := norm.NFC.String(f.Name) + "\x00" + strconv.FormatInt(f.Size, 10)
		if store.HasExt(f.Name, ".html", ".htm", ".xhtml", ".smil", ".sml", ".opf", ".ncx", ".xml", ".res", ".dinf") {
			sum, known := sums[f.Stored]
			if !known && open() == nil {
				sum = checksumOf(files, f.Stored)
			}
			line += "\x00" + strconv.FormatUint(uint64(sum), 16)
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return fmt.Sprintf("%.16x", sha256.Sum256([]byte(strings.Join(lines, "\n")))), nil
}

var buffers = sync.Pool{New: func() any { return new([1 << 20]byte) }}

// checksumOf reads a file that the book does not use. One that cannot be read counts by its size alone.
func checksumOf(files store.Store, name string) uint32 {
	buffer := buffers.Get().(*[1 << 20]byte)
	defer buffers.Put(buffer)
	raw, _ := files.Read(name, buffer[:0])
	return crc32.Checksum(raw, castagnoli)
}

// listingOf lists the files of a book that cannot be read.
func listingOf(l book.Location, files store.Store) evidence.Listing {
	home := path.Dir(store.Slashed(l.Entry))
	sizes, err := files.Sizes(home)
	listing := evidence.Listing{Err: msg.IO(l.Root, err)}
	for name, size := range sizes {
		listing.Files = append(listing.Files, evidence.ListedFile{Name: strings.TrimPrefix(path.Clean(store.Slashed(name)), home+"/"), Stored: name, Size: size})
	}
	return listing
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
	return store.IsLitter(name) || strings.HasSuffix(name, Suffix)
}
