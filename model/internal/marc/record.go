// Package marc reads MARC 21 records as binary, XML or .mrk text, and writes the first
// two. It knows the shape of a record and nothing of what its fields mean for a book.
package marc

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dtbmeta/internal/msg"
)

const leaderLength = 24

// Record is one bibliographic record. All its text is Unicode, composed (NFC).
type Record struct {
	Leader string
	Fields []Field
}

// Field is a control field (tags 001 to 009), which has a Value, or a data
// field, which has indicators and subfields.
type Field struct {
	Tag        string
	Value      string
	Ind1, Ind2 byte
	Subfields  []Subfield
}

// Subfield is one coded part of a data field.
type Subfield struct {
	Code  byte
	Value string
}

// Entry is what stood at one place in a file: a record, or why it could not be read.
type Entry struct {
	Record Record
	Fault  msg.Text
	// Notes tell of fields that were passed over, and of an encoding that was not the stated one.
	Notes []msg.Text
}

// Type returns the type of record from the leader: 'a' for text, 'i' for speech, and so on.
func (r Record) Type() byte {
	if len(r.Leader) < 7 {
		return ' '
	}
	return r.Leader[6]
}

// OmitsPunctuation reports whether the leader says that subfields end without ISBD's marks.
func (r Record) OmitsPunctuation() bool { return len(r.Leader) > 18 && r.Leader[18] == 'c' }

// Fixed returns some positions of field 008.
func (r Record) Fixed(from, to int) string {
	if data := []rune(r.First("008").Value); len(data) >= to {
		return string(data[from:to])
	}
	return ""
}

// Tagged yields the fields that have one of the tags, in the record's order.
func (r Record) Tagged(tags ...string) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for _, f := range r.Fields {
			if slices.Contains(tags, f.Tag) && !yield(f) {
				return
			}
		}
	}
}

// First returns the first field with the tag, or the zero Field.
func (r Record) First(tag string) Field {
	for f := range r.Tagged(tag) {
		return f
	}
	return Field{}
}

// Add appends a data field, given its two indicators and pairs of code and
// value. Empty subfields are left out, and so is a field that has no others.
func (r *Record) Add(tag, indicators string, pairs ...string) {
	f := Field{Tag: tag, Ind1: indicators[0], Ind2: indicators[1]}
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			f.Subfields = append(f.Subfields, Subfield{pairs[i][0], pairs[i+1]})
		}
	}
	if len(f.Subfields) > 0 {
		r.Fields = append(r.Fields, f)
	}
}

// All returns the values, trimmed, of the subfields whose code is among codes.
func (f Field) All(codes string) []string {
	var values []string
	for _, s := range f.Subfields {
		if v := strings.TrimSpace(s.Value); v != "" && strings.IndexByte(codes, s.Code) >= 0 {
			values = append(values, v)
		}
	}
	return values
}

// Text joins the subfields whose code is among codes with spaces.
func (f Field) Text(codes string) string {
	return strings.Join(f.All(codes), " ")
}

func isControl(tag string) bool { return strings.HasPrefix(tag, "00") }

// clean composes accents, and drops control characters such as those that mark
// the words a title is not sorted by, or the direction of a subfield.
func clean(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r':
			return ' '
		case unicode.IsControl(r) || r == '\u200E' || r == '\u200F' || r >= '\u202A' && r <= '\u202E':
			return -1
		}
		return r
	}, s))
}

// vet refuses the kinds of record that have the shape of bibliographic MARC 21 and another meaning.
func vet(r Record) Entry {
	switch {
	case isUNIMARC(r):
		return Entry{Fault: msg.New("marc.unimarc")}
	case strings.IndexByte("quvwxyz", r.Type()) >= 0:
		return Entry{Fault: msg.New("marc.notBibliographic")}
	case len(r.Fields) == 0:
		return Entry{Fault: msg.New("marc.damaged")}
	}
	return Entry{Record: r}
}

// UNIMARC keeps the title in field 200, which MARC 21 does not define.
func isUNIMARC(r Record) bool {
	return r.First("200").Tag != "" && r.First("245").Tag == ""
}
