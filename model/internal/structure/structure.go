// Package structure holds a book's accounts of itself: what its navigation, spine, manifest
// and master.smil list, and where its links lead. Package book gathers them, and check compares them.
package structure

import "time"

// Place is a line of a file, which is named as seen from the book's folder. Line is 0 where there is none.
type Place struct {
	File string
	Line int
}

// Book is what was gathered from one book.
type Book struct {
	// Navigation is the NCC or NCX, or "" if there is none. Entries are its entries, in file order.
	Navigation string
	Entries    []Entry

	Broken   []BrokenLink
	Repeated []RepeatedID

	// Master is the master.smil, or "". MasterOrder is the files that it lists and that are there.
	Master      string
	MasterOrder []string
	// Unplayed holds the book's SMIL files that are not in its playing order.
	Unplayed []Use
	// Stubs holds those instead that master.smil lists, and that have neither audio nor text. Some recorders leave one.
	Stubs []Use

	Manifest []Item
	// Unlisted holds the files that a package's book uses and its manifest lacks.
	Unlisted []Use
	// SpineLength counts the itemrefs, and Spine holds the faulty ones.
	SpineLength int
	Spine       []SpineFault

	Text Text
	// EmptyAudio holds the audio files of no bytes.
	EmptyAudio []string
	// UnusedAudio holds the audio files beside the book that nothing plays.
	UnusedAudio []Audio
}

// Audio is an audio file, which is Listed if the manifest has it.
type Audio struct {
	File   string
	Listed bool
}

// EntryKind is the kind of an Entry.
type EntryKind uint8

// The kinds of entry.
const (
	OtherEntry EntryKind = iota // a note, sidebar or group
	Heading
	FrontPage
	NormalPage
	SpecialPage
)

// Entry is one place that the NCC or NCX leads to.
type Entry struct {
	Kind EntryKind
	// Level is that of a heading, from 1. Title marks an NCC's heading of the class "title".
	Level int
	Title bool
	// Label is an NCC page's text, or an NCX page's value.
	Label string
	// PlayOrder is 0 where none is stated, or no positive number.
	PlayOrder int
	Line      int
	// Linked is set when the entry has a link. Target is the SMIL file that it leads to, and Position grows with the
	// reading order. Both are unset when the link leads nowhere, or out of the playing order.
	Linked   bool
	Target   string
	Position int
}

// Source is the kind of file that a link stands in.
type Source uint8

// The sources of links.
const (
	FromNavigation Source = iota
	FromSMIL
	FromText      // a link back to the SMIL files
	FromHyperlink // any other link of the text
)

// BrokenLink leads to a file that lacks the id.
type BrokenLink struct {
	Place
	Source Source
	To, ID string
	// Misaimed is set when the id is there, on an element that a player cannot start from.
	Misaimed bool
	// Played is set when the link stands on text that a SMIL file shows all the same, so that only the link is wrong.
	Played bool
}

// RepeatedID is the second use of an id in one file.
type RepeatedID struct {
	Place
	ID string
}

// Use is a file and the first link to it. By is empty for a file that was found by looking in the folder.
type Use struct {
	File string
	By   Place
}

// Item is an item of a manifest.
type Item struct {
	Href, MediaType string
	Line            int
	// DTBook is set when the file was read, and is one.
	DTBook bool
}

// SpineFault is an itemref that cannot be played as it stands.
type SpineFault struct {
	Kind  SpineFaultKind
	IDRef string
	Line  int
	// Timeless is set when the item is neither SMIL nor audio, so that it has no time to give.
	Timeless bool
}

// SpineFaultKind says what is wrong with an itemref.
type SpineFaultKind uint8

// The faults of a spine.
const (
	NoSuchItem SpineFaultKind = iota
	NotSMIL
	Twice
)

// Text is what the content documents or DTBooks were counted to hold.
type Text struct {
	Headings, Pages, Depth int
	// Silent holds the headings that no SMIL file shows. EndsSilent is set when the last heading is among them.
	Silent     []Place
	EndsSilent bool
}

// SMIL is what a SMIL file says of its own length, beside its metadata.
type SMIL struct {
	// Dur is the dur of the outermost seq, which is on DurLine. That is 0 if no clock value is stated.
	Dur     time.Duration
	DurLine int
	// EmptyClipLine is the first line with a clip that ends where it starts, or 0.
	EmptyClipLine int
	// MutePar is set when some par has no clip.
	MutePar bool
}
