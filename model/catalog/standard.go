// Package catalog knows the fields of the DAISY standards, the profiles that
// add house rules to them, and what a value of each kind must look like.
//
// A Profile gives a Schema for each Standard, and a Schema lists Fields.
package catalog

import (
	"dtbmeta/internal/msg"
)

// Standard is the specification that a book follows.
type Standard uint8

// The standards.
const (
	Daisy202 Standard = iota // and its forerunners, 2.0 and 2.01
	Z2002
	Z2005
	NIMAS
	standardCount
)

// Standards lists every standard.
func Standards() []Standard { return []Standard{Daisy202, Z2002, Z2005, NIMAS} }

// String returns the standard's name, which is the same in every language.
func (s Standard) String() string {
	return [...]string{"DAISY 2.02", "ANSI/NISO Z39.86-2002", "ANSI/NISO Z39.86-2005", "NIMAS 1.1"}[s]
}

// Packaged reports whether the standard keeps its metadata in an OPF and not in an NCC.
func (s Standard) Packaged() bool { return s != Daisy202 }

// Obligation is how much a field is wanted. A greater one is stricter.
type Obligation uint8

// The obligations.
const (
	Optional Obligation = iota
	Recommended
	Conditional // mandatory on the field's Condition
	Mandatory
)

// String returns the obligation as profiles spell it.
func (o Obligation) String() string {
	return [...]string{"optional", "recommended", "conditional", "mandatory"}[o]
}

// Section is a part of the form.
type Section string

// The sections.
const (
	Publication Section = "publication"
	PrintSource Section = "source"
	Production  Section = "production"
	Record      Section = "record" // about the metadata itself; only profiles have such fields
	Technical   Section = "technical"
)

// Sections lists the sections in the order of the form.
func Sections() []Section { return []Section{Publication, PrintSource, Production, Record, Technical} }

// Label returns the section's heading.
func (s Section) Label() string { return msg.T("section." + string(s)) }
