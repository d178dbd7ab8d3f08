package book

import (
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/store"
)

// familyReader is what is read otherwise in the two families of standards. family_ncc.go and
// family_package.go each have one, and package family has the facts in which they differ.
type familyReader interface {
	// schema is one by which the items can be read before the standard is known.
	schema() *catalog.Schema
	// recognise sets the Standard and Earlier of a book whose items have been read, or says why it is none that we can edit.
	recognise(b *Book, shown string) error
	// volume returns what the book says of its place in a set, and whether it links into other volumes.
	volume(b *Book, s store.Store) (stated string, linked bool)
	// follow reads the book's other markup, its playing order first.
	follow(m *measurer)
	// textRole is the role of a file of text that a SMIL file shows.
	textRole() Role
}

var familyReaders = map[Role]familyReader{NCC: nccFamily{}, Package: packageFamily{}}

func (b *Book) family() familyReader { return familyReaders[b.Main.Role] }
