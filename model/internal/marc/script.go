package marc

import (
	"slices"
	"strings"
	"unicode"
)

// link returns the tag and the occurrence that subfield 6 names.
func (f Field) link() (tag, occurrence string) {
	link, _, _ := strings.Cut(f.Text("6"), "/")
	tag, occurrence, _ = strings.Cut(link, "-")
	return tag, strings.TrimLeft(occurrence, "0")
}

func (f Field) isRomanised() bool {
	return !strings.ContainsFunc(f.Text("abcdnp"), func(r rune) bool { return unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Common) })
}

// InOriginalScript returns the record with each romanised field replaced by its twin in field 880, and
// reports whether it did so. It does not for a translation, whose title has no twin though its author may.
func (r Record) InOriginalScript() (Record, bool) {
	type link struct{ tag, occurrence string }
	twins, titled := map[link]Field{}, false
	for f := range r.Tagged("880") {
		tag, occurrence := f.link()
		if f.Tag = tag; isTag(tag) && !f.isRomanised() {
			twins[link{tag, occurrence}], titled = f, titled || tag == "245"
		}
	}
	if !titled {
		return r, false
	}
	original := Record{Leader: r.Leader}
	for _, f := range r.Fields {
		tag, occurrence := f.link()
		twin, paired := twins[link{f.Tag, occurrence}]
		switch {
		case f.Tag == "880" && occurrence == "" && isTag(tag): // it has no romanised form
			f.Tag = tag
		case f.Tag == "880":
			continue
		case paired && tag == "880":
			// A twin often leaves out the codes for a person's role.
			twin.Subfields = slices.Clone(twin.Subfields)
			for _, s := range f.Subfields {
				if (s.Code == '4' || s.Code == 'e') && (f.Tag[0] == '1' || f.Tag[0] == '7') {
					twin.Subfields = append(twin.Subfields, s)
				}
			}
			f = twin
		}
		original.Fields = append(original.Fields, f)
	}
	return original, true
}
