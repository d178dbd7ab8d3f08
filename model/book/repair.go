package book

import (
	"slices"

	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/private"
)

// RepairKind says what a Repair does.
type RepairKind string

// The kinds of repair, with the fields of Repair that each uses.
const (
	SetSpot        RepairKind = "set"        // Spot gets Value
	AlignSpot      RepairKind = "align"      // Spot follows Item
	AddMeta        RepairKind = "add"        // a new meta, Name, has Value
	AddCopy        RepairKind = "add-copy"   // a new meta, Name, follows Item
	AddTitle       RepairKind = "add-title"  // a new title element follows Item
	MendStart      RepairKind = "start"      // what stands before the XML is removed
	MendAmpersands RepairKind = "ampersands" // bare ampersands and undefined entities are escaped
	Declare        RepairKind = "declare"    // the declarations name the encoding Value
	MarkLanguage   RepairKind = "language"   // the root element states the language Value
	ConvertToUTF8  RepairKind = "utf-8"      // the file is written in UTF-8, and says so
	AlignDisc      RepairKind = "disc"       // the link in discinfo.html follows the title; File is not used
)

// Repair is a change to one file, other than to the items of the NCC or package.
type Repair struct {
	Kind  RepairKind `json:"kind"`
	File  string     `json:"file"`
	Spot  int        `json:"spot,omitempty"`
	Name  string     `json:"name,omitempty"`
	Value string     `json:"value,omitempty"`
	Item  ItemID     `json:"item,omitempty"`
}

// repairSet holds the repairs that concern a file as a whole.
type repairSet struct{ start, ampersands, utf8 bool }

// Repair adds repairs. Those that name an encoding for the NCC set its ncc:charset too.
func (s *State) Repair(repairs ...Repair) {
	s.Repairs = append(slices.Clip(s.Repairs), repairs...)
	f := s.Schema.Field(catalog.Charset)
	for _, r := range repairs {
		if r.Kind == ConvertToUTF8 {
			r.Value = string(charset.UTF8)
		} else if r.Kind != Declare {
			continue
		}
		if f == nil || r.File != s.Book.Main.Name {
			continue
		}
		for _, item := range s.Of(f) {
			if !sameEncoding(item.Value, r.Value) {
				s.Set(item.ID, r.Value)
			}
		}
	}
}

func sameEncoding(a, b string) bool {
	e, ok := charset.Lookup(b)
	return ok && e.NamedBy(a)
}

// repaired returns the documents as they will be once the repairs are made.
func repaired(documents []*Document, repairs []Repair) []*Document {
	if len(repairs) == 0 {
		return documents
	}
	byFile := map[string][]Repair{}
	for _, r := range repairs {
		byFile[r.File] = append(byFile[r.File], r)
	}
	result := slices.Clone(documents)
	for i, original := range documents {
		if len(byFile[original.Name]) == 0 {
			continue
		}
		d := *original
		d.original, d.Spots = original, slices.Clone(d.Spots)
		for _, r := range byFile[d.Name] {
			d.repair(r)
		}
		result[i] = &d
	}
	return result
}

func (d *Document) repair(r Repair) {
	exists := r.Spot >= 0 && r.Spot < len(d.Spots)
	switch {
	case r.Kind == SetSpot && exists:
		d.Spots[r.Spot].Value = r.Value
	case r.Kind == AlignSpot && exists:
		d.Spots[r.Spot].aligned, d.Spots[r.Spot].source = true, r.Item
	case (r.Kind == AddMeta || r.Kind == AddCopy) && d.Meta(r.Name) < 0:
		d.Spots = append(d.Spots, Spot{Kind: MetaSpot, Name: r.Name, Value: r.Value, aligned: r.Kind == AddCopy, source: r.Item})
	case r.Kind == AddTitle && !slices.ContainsFunc(d.Spots, func(s Spot) bool { return s.Kind == TitleSpot }):
		d.Spots = append(d.Spots, Spot{Kind: TitleSpot, aligned: true, source: r.Item})
	case r.Kind == MendStart:
		d.StrayStart, d.repairs.start = false, true
	case r.Kind == MendAmpersands:
		d.AmpersandLine, d.repairs.ampersands = 0, true
	case r.Kind == MarkLanguage:
		d.Language = r.Value
	case r.Kind == Declare:
		d.declare(r.Value)
	case r.Kind == ConvertToUTF8:
		d.Encoding, d.repairs.utf8 = string(charset.UTF8), true
		d.Lossy, d.MostlyUTF8 = false, false
		d.declare(d.Encoding)
	}
}

func (d *Document) declare(label string) {
	if e, ok := charset.Lookup(label); ok && d.Plain {
		d.Encoding = string(e)
	}
	if d.Guessed = false; !d.MostlyUTF8 {
		private.Of(&d.fileEvidence).Doubt = nil
	}
	for i, s := range d.Spots {
		if s.IsLabel() && d.Misnames(s) {
			d.Spots[i].Value = label
		}
	}
}
