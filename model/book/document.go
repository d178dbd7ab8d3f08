package book

import (
	"strings"
	"time"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/markup"
	"dtbmeta/model/internal/private"
)

// Role is the part that a markup file plays in a book.
type Role uint8

// The roles.
const (
	NCC Role = iota
	Package
	SMIL
	MasterSMIL
	Content // an XHTML content document of DAISY 2.02
	NCX
	DTBook
	DistInfo
	OtherXML // such as a resource file
)

// Document is what was read from one markup file. Documents are shared: do not change them.
type Document struct {
	// Name is the file's name within the Location's Root.
	Name string
	Role Role
	// Spots are the places that hold metadata, in file order.
	Spots []Spot

	// Encoding is the encoding that the file was read in, such as "utf-8".
	Encoding string
	// Guessed is set when the file declares no encoding that fits its text.
	Guessed bool
	// Mixed is set when such a file also holds what may be UTF-8.
	Mixed bool
	// MostlyUTF8 is set when the file is UTF-8 but for stray bytes, whose meaning is a guess.
	MostlyUTF8 bool
	// Plain is set when the file is all ASCII.
	Plain bool
	// Lossy is set when some of its bytes mean nothing in the encoding.
	Lossy bool
	// XML is unset for the plain HTML of DAISY 2.0.
	XML bool

	// StrayStart is set when blank lines or a few stray bytes stand before the start of the XML.
	StrayStart bool
	// AmpersandLine is the first line with a bare & or an entity that the file does not define, or 0.
	AmpersandLine int
	// Malformed is the first other way in which the file is not well-formed, on MalformedLine.
	Malformed     msg.Text
	MalformedLine int
	// Whole is unset when the file breaks off before its root element ends.
	Whole bool

	// Language is the language that the root element states.
	Language string
	// Duration is the sum of a SMIL file's audio clips, if Timed.
	Duration time.Duration
	Timed    bool
	// UntimedLine is the first line with a clip that lacks a valid start or end, or 0.
	UntimedLine int

	fileEvidence
	sum      uint64
	marked   bool // by a byte order mark
	repairs  repairSet
	original *Document // of a repaired copy
}

// SpotKind is the kind of a Spot.
type SpotKind uint8

// The kinds of spot.
const (
	MetaSpot     SpotKind = iota
	ElementSpot           // a Dublin Core element of a package
	TitleSpot             // the title element of the head
	SpokenTitle           // the first heading, docTitle or doctitle, which is recorded as speech too
	SpokenAuthor          // docAuthor or docauthor
	UIDSpot               // the uid attribute of distInfo
	XMLLabel              // the encoding in the XML declaration; every XML file has this spot, if only empty
	HTTPLabel             // the charset in an http-equiv meta
)

// Spot is one place in a file that holds a value.
type Spot struct {
	Kind SpotKind
	// Name is the name of a meta or element.
	Name  string
	Value string
	Line  int

	attrs []Attribute
	// whole is the spot's markup, and inner its value or content. Both are empty for a spot that a repair adds.
	whole, inner markup.Span
	// aligned is set by a repair that makes the spot follow the item source, or the unique identifier.
	aligned bool
	source  ItemID
}

type fileEvidence = private.Part[evidence.File]

// CRC returns the CRC-32C of the bytes that were read.
func (d *Document) CRC() uint32 { return uint32(d.sum) }

// Meta returns the index of the first meta with a name, in any case, or -1.
func (d *Document) Meta(names ...string) int {
	for i := range d.Spots {
		for _, name := range names {
			if s := &d.Spots[i]; s.Kind == MetaSpot && len(s.Name) == len(name) && strings.EqualFold(s.Name, name) {
				return i
			}
		}
	}
	return -1
}

// value returns the tidied value of a meta, or "".
func (d *Document) value(names ...string) string {
	if i := d.Meta(names...); i >= 0 {
		return catalog.OneLine(d.Spots[i].Value)
	}
	return ""
}

// ElapsedMeta returns the index of the meta that states how long the book plays before a SMIL file, or -1.
func (d *Document) ElapsedMeta() int {
	return d.Meta("ncc:totalElapsedTime", "total-elapsed-time", "dtb:totalElapsedTime")
}

func (d *Document) elapsed() (time.Duration, bool) {
	if i := d.ElapsedMeta(); i >= 0 {
		return catalog.ParseClock(d.Spots[i].Value)
	}
	return 0, false
}

// IsLabel reports whether the spot declares the file's encoding.
func (s Spot) IsLabel() bool {
	const item = "ncc:charset"
	return s.Kind == XMLLabel || s.Kind == HTTPLabel || s.Kind == MetaSpot && len(s.Name) == len(item) && strings.EqualFold(s.Name, item)
}

// Misnames reports whether a spot that IsLabel names another encoding than the
// file's. An XML file that declares none is taken by parsers for UTF-8.
func (d *Document) Misnames(label Spot) bool {
	e := charset.Encoding(d.Encoding)
	if label.Value == "" {
		return label.Kind == XMLLabel && e != charset.UTF8 && e != charset.ASCII && !e.Wide()
	}
	return !e.NamedBy(label.Value)
}

// EncodingNamed returns the standard name of the encoding that a label stands for.
func EncodingNamed(label string) (string, bool) {
	e, ok := charset.Lookup(label)
	return e.Label(), ok
}

// Encodings lists the encodings that books are likely to be in.
func Encodings() []string {
	return strings.Fields(`utf-8 windows-1252 iso-8859-1 iso-8859-15 windows-1250 iso-8859-2 windows-1251 koi8-r
		windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-874
		shift_jis euc-jp iso-2022-jp euc-kr gbk gb18030 big5 macintosh ibm850 utf-16le utf-16be`)
}
