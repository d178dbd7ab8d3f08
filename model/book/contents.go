package book

import (
	"encoding/binary"
	"hash/crc32"
	"time"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/store"
)

// longestBook keeps sums of clips from overflowing.
const longestBook = 100_000 * time.Hour

// Contents is what the rest of a book's files were measured to be. It never changes.
type Contents struct {
	// Documents are the markup files other than the NCC or package. SMIL files come first, in playing order.
	Documents []*Document
	// Playing counts those SMIL files.
	Playing int
	// Time is the sum of all the clips, if Timed: every SMIL file is there, with every clip's start and end.
	Time  time.Duration
	Timed bool

	// Navigation is counted from the NCX.
	Navigation Navigation
	// Media is known when Complete is set, and for a package always.
	Media Media
	// Complete is set when every SMIL file could be read.
	Complete bool
	// Size is nil unless every file of a DAISY 2.02 book is there.
	Size *Size

	Missing, WrongCase, Outside []Link
	Unreadable                  []Unreadable
	// Checksums names the files that list checksums of the others.
	Checksums []string
	// Interrupted is set when a save of the book was cut short.
	Interrupted bool
	// Set holds the other volumes that stand beside this one.
	Set []Sibling

	gathered
	// named counts the Documents that the book's own lists lead to. Those after them were found by other means.
	named int
}

// Fingerprint identifies the bytes of the Documents that the book lists. Unsaved edits keep it, so it must stay the same for the same book.
func (c *Contents) Fingerprint() uint32 {
	var sums []byte
	for _, d := range c.Documents[:c.named] {
		sums = binary.LittleEndian.AppendUint64(append(sums, d.Name...), d.sum)
	}
	return crc32.Checksum(sums, castagnoli)
}

// Link is a reference from one of the book's files to another.
type Link struct {
	Kind FileKind
	From *Document
	Line int
	// Href is the name that is given, and Found the name that the file has.
	Href, Found string
}

// Unreadable is a file that is there but could not be read.
type Unreadable struct {
	Name string
	Err  error
}

// Media is the kinds of content that a book has.
type Media struct {
	Audio, Text, Images bool
	// AudioFormats holds MP3, WAV and MP4-AAC as far as they are used, and "" for any other format.
	AudioFormats []string
}

// Size compares the files that a book refers to with all that are in its folder.
type Size struct {
	Files, AllFiles int
	Bytes, AllBytes int64
}

func isAudio(name string) bool {
	return store.HasExt(name, ".mp3", ".mp2", ".wav", ".mp4", ".m4a", ".aac", ".3gp")
}

func audioFormat(href string) string {
	switch {
	case store.HasExt(href, ".mp3"):
		return "MP3"
	case store.HasExt(href, ".wav"):
		return "WAV"
	case store.HasExt(href, ".mp4", ".m4a", ".aac"):
		return "MP4-AAC"
	}
	return ""
}

// Count returns the number that a field of DAISY 2.02 should state, if it is one of the counts.
func (n Navigation) Count(key catalog.Key) (int, bool) {
	switch key {
	case catalog.TocItems:
		return n.Points, true
	case catalog.Depth:
		return n.Depth, n.Depth > 0
	case catalog.PageFront:
		return n.PageFront, true
	case catalog.PageNormal:
		return n.PageNormal, true
	case catalog.PageSpecial:
		return n.PageSpecial, true
	case catalog.MaxPageNormal:
		return n.MaxPage, !n.Unnumbered
	case catalog.Sidebars:
		return n.Sidebars, true
	case catalog.ProdNotes:
		return n.ProdNotes, true
	case catalog.Footnotes:
		return n.Footnotes, true
	default:
		return 0, false
	}
}

type gathered = private.Part[evidence.Gathered]
