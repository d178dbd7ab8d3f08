package check

import (
	"slices"

	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/family"
)

// survey is what the rules about items need to know of the other files, gathered once for each view.
type survey struct {
	// languages holds the languages that the text is marked with.
	languages []languageMark
	// noUID, noTitleMeta and noTitle hold the files that lack a copy which they must have.
	noUID, noTitleMeta, noTitle spread
	// slips holds what isSlip found of each value, against the identifier slipsOf.
	slips   map[string]bool
	slipsOf string

	// The rest is for checkLostParts.
	ncx       *book.Document
	chain     chain
	shape     shape
	reordered bool
	// missingSMIL counts the SMIL files that any file names, and that are not there.
	missingSMIL int
}

type languageMark struct {
	tag string
	spread
}

func surveyOf(s *book.State, v *book.View) *survey {
	found, standard := &survey{}, s.Book.Standard
	if v.Contents != nil {
		found.chain, found.shape = chainOf(v), shapeOf(v.Contents)
		_, _, found.reordered = reordered(v)
		for _, l := range v.Contents.Missing {
			if l.Kind == book.SMILFile {
				found.missingSMIL++
			}
		}
	}
	for _, d := range v.Documents {
		if d.Role == book.NCX && found.ncx == nil {
			found.ncx = d
		}
		if d.Role == book.Content || d.Role == book.DTBook {
			found.mark(d)
		}
		if standard == catalog.NIMAS {
			continue // its DTBook keeps an empty head
		}
		needsUID := d.Role == book.NCX || d.Role == book.SMIL || d.Role == book.DTBook && standard != catalog.Z2002
		if family.Of(standard).StrictCopies && needsUID && d.Meta(family.Of(standard).UIDMeta) < 0 {
			found.noUID.note(d, 0)
		}
		if d.Role == book.DTBook && standard != catalog.Z2002 && d.Meta("dc:Title") < 0 {
			found.noTitleMeta.note(d, 0)
		}
		needsTitle := d.Role == book.NCC || d.Role == book.DTBook && standard == catalog.Z2002
		if needsTitle && !slices.ContainsFunc(d.Spots, func(spot book.Spot) bool { return spot.Kind == book.TitleSpot }) {
			found.noTitle.note(d, 0)
		}
	}
	// In a book with no running text, the headings of the NCC are all that a player speaks.
	if main := v.Documents[0]; len(found.languages) == 0 && v.Contents != nil && main.Role == book.NCC {
		found.mark(main)
	}
	return found
}

func (s *survey) mark(d *book.Document) {
	if d.Language == "" {
		return
	}
	i := slices.IndexFunc(s.languages, func(m languageMark) bool { return m.tag == d.Language })
	if i < 0 {
		tag, ok := catalog.ReadLanguage(d.Language)
		if !ok || tag == "und" {
			return
		}
		if i = slices.IndexFunc(s.languages, func(m languageMark) bool { return m.tag == tag }); i < 0 {
			i, s.languages = len(s.languages), append(s.languages, languageMark{tag: tag})
		}
	}
	s.languages[i].note(d, 0)
}

func (s *survey) languageTags() []string {
	tags := make([]string, len(s.languages))
	for i, m := range s.languages {
		tags[i] = m.tag
	}
	return tags
}
