// Package gate is the part of a profile that speaks of more than one field: the severity of rules, limits on audio and
// files, and relations. It reads those settings; package check applies them.
package gate

import (
	"regexp"

	"dtbmeta/internal/msg"
)

// Gate is what a profile asks besides its fields. The zero Gate asks nothing, and so does each empty setting.
type Gate struct {
	// Levels holds the severity that the profile gives a rule, by the rule's name.
	Levels    map[string]Level
	Audio     Audio
	Files     Files
	Relations []Relation
}

// Level is a severity as a profile spells it.
type Level string

// The levels.
const (
	Error   Level = "error"
	Warning Level = "warning"
	Hint    Level = "hint"
	Off     Level = "off"
)

// Audio limits every audio file.
type Audio struct {
	Formats []string
	// SampleRates are in Hz, and bit rates in kbit/s.
	SampleRates, Channels, BitRates []int
	MinBitRate, MaxBitRate          int
	ConstantBitRate                 bool
	Tags                            Presence
}

// Presence says whether something must or must not be there.
type Presence string

// The presences. The empty one allows both.
const (
	Required  Presence = "required"
	Forbidden Presence = "forbidden"
)

// Files limits the files in a book's folder.
type Files struct {
	// Names are the patterns of which each file must match one.
	Names []Template
	// Folders are the patterns of the only sub-folders allowed. None is allowed if it is empty and not nil.
	Folders []Template
	// MaxSize bounds all the files together, in bytes.
	MaxSize int64
	Limits  []Limit
}

// Limit is asked of the files that match one of some patterns.
type Limit struct {
	Names     []Template
	Encodings []string
	// MaxCount is -1 for any number.
	MinCount, MaxCount int
	// MaxSize bounds each file, in bytes.
	MaxSize int64
}

// Relation asks something of a field, perhaps only when another has some value.
type Relation struct {
	// Field and When are a field's key, or Folder. When is empty for a relation that always holds.
	Field, When string
	// The condition is that When has a value: one of Is, none of IsNot, and matching Matches, as far as those are set.
	Is, IsNot []string
	Matches   *regexp.Regexp

	Required bool
	Equals   []Template
	Message  string
}

// The names that stand for something other than a field.
const (
	// Folder is the name of the book's folder, or of its zip without the extension.
	Folder = "folder"
	// Volume is the book's number in its set.
	Volume = "volume"
)

// Attribute is an attribute that each value of a field must have, with one of Values if there are any.
type Attribute struct {
	Name   string
	Values []string
}

// Mistake is something wrong with one setting.
type Mistake struct {
	// Key leads to the setting. One of several tables of a name is followed by its number, from 0.
	Key  []string
	Text msg.Text
}

// rules holds, for each rule, whether a profile may lower its severity.
var rules = map[string]bool{}

// DeclareRule makes a rule known to profiles. Package check, which stands above them, declares its rules as it starts.
func DeclareRule(name string, lowerable bool) { rules[name] = lowerable }
