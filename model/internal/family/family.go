// Package family holds what differs between the two families of standards: DAISY 2.02, whose metadata is
// in an NCC (ncc.go), and Z39.86 and NIMAS, whose metadata is in a package (package.go). The rest of the
// model asks a Family for the fact that it needs. How each family's files are read is in package book,
// in two files of the same names.
package family

// Family is the facts of one family of standards.
type Family struct {
	// Prefix starts the names that the family defines, besides those of Dublin Core.
	Prefix string
	// OtherPrefix is what any other name must start with. With none, any name without the Prefix will do.
	OtherPrefix string
	// DCElements is set where Dublin Core items are elements, and not metas.
	DCElements bool
	// MetaLanguage is set where a meta may have xml:lang.
	MetaLanguage bool
	// OldNames is set where earlier editions spelt the names otherwise.
	OldNames bool

	// MarksUID is set where items may have ids, and the root element names that of the unique identifier. Elsewhere the first is.
	MarksUID bool
	// UIDMeta is the meta that repeats the unique identifier in the other files.
	UIDMeta string
	// StrictCopies is set where validators demand that meta and a SMIL file's elapsed time, and compare the identifier exactly.
	StrictCopies bool

	// WholeSeconds is set where times are stated to the second, and not to the millisecond.
	WholeSeconds bool

	// Navigation is the navigation file as the multimedia types spell it.
	Navigation string
	// NCC is set where the navigation is HTML, in the file that has the metadata: it opens with
	// the title, labels its pages by their text, states the volume, and links to par or text elements.
	NCC bool
	// Manifest is set where the book lists its files. Elsewhere it counts them.
	Manifest bool
}

// Of returns the family of a catalog.Standard.
func Of[S interface{ Packaged() bool }](standard S) *Family {
	if standard.Packaged() {
		return Package
	}
	return NCC
}
