// Package evidence holds what package book gathers for the rules and the saves, beyond what its public types promise.
// It is the private part of a book.Contents and of a book.Document.
package evidence

import (
	"time"

	"dtbmeta/model/internal/checksums"
	"dtbmeta/model/internal/structure"
)

// Gathered is the evidence of a whole book.
type Gathered struct {
	// Structure is what the rules about links, order and wholeness compare.
	Structure structure.Book
	// Used names, within the Location's Root, every file that the book uses and that is there.
	Used []string
	// Listing is what is in the folder, whether the book uses it or not.
	Listing Listing
	// OddLinks lead to their files, but have characters that some players stumble on.
	OddLinks []OddLink
	// TextLanguage is the language of the text, if the book states none and it can be told.
	TextLanguage string
	// Recordings are the audio files that are played and are there, the tracks first and in reading order.
	Recordings []Recording
	// DeepFaults is set when each was read from end to end, and that found more than a probe did.
	DeepFaults bool
	// Sums says how the files fared against each list of checksums that could be read.
	Sums []checksums.Report
	// Disc is nil unless a discinfo.html lists the book.
	Disc *DiscEntry
}

// OddLink is a link, and the name of the file that it leads to.
type OddLink struct {
	structure.Place
	Href, Found string
}

// Listing is all the files in and below a book's folder, but for those that file managers leave.
type Listing struct {
	// Files are in the order of their names.
	Files []ListedFile
	// Err is why the folder could not be listed, if it could not.
	Err error
}

// ListedFile is a file in a book's folder, which the book may not use.
type ListedFile struct {
	// Name is a slash path from the book's folder, and Stored the file's name within the Location's Root.
	Name, Stored string
	Size         int64
}

// DiscEntry is a book's link in the discinfo.html of its disc.
type DiscEntry struct {
	// File is the page's name as seen from the book's folder.
	File  string
	Line  int
	Title string
}

// File is the evidence of one markup file.
type File struct {
	// Doubt is set when its encoding is guessed or it has stray bytes, and when it speaks against the encoding that the user chose.
	Doubt *EncodingDoubt
	// Timing is what a SMIL file shows of its length, besides its clips and its metadata.
	Timing structure.SMIL
	// Plays holds the audio files of a SMIL file, NCX or resource file, in order of first use.
	Plays []Play
}

// EncodingDoubt is why a file's letters may not be as they were read.
type EncodingDoubt struct {
	// Sample is a few words as they were read: those around the first stray byte, if there is one.
	Sample string
	// Likelier is the encoding that the file points to, when it speaks against the one that the user chose.
	Likelier string
	// Strays counts the bytes of a UTF-8 file that are not UTF-8. The first is Byte, on Line, and was read as Letter.
	Strays, Line int
	Byte         byte
	Letter       string
}

// Play is all the clips of one audio file in one markup file.
type Play struct {
	// Href is the name that is given, and File the file's name within the Location's Root, or "" if it is not there.
	Href, File string
	// Time is the sum of the clips, which is 0 for the labels of an NCX or resource file.
	Time time.Duration
	// End is the latest end of a clip, and Line is that clip's.
	End  time.Duration
	Line int
}
