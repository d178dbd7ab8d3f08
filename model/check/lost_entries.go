package check

import (
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/structure"
)

// excess returns how much a count that the NCC states is above the true one.
func (r *run) excess(key catalog.Key) int {
	count, counted := r.Book.Navigation.Count(key)
	if item, ok := r.first(key); ok && counted {
		if stated, err := strconv.Atoi(item.Value); err == nil {
			return stated - count
		}
	}
	return 0
}

// ncxExcess is excess for a count that the NCX states.
func (r *run) ncxExcess(name string, count int) int {
	if ncx := r.survey.ncx; ncx != nil && ncx.Meta(name) >= 0 {
		if stated, err := strconv.Atoi(catalog.OneLine(ncx.Spots[ncx.Meta(name)].Value)); err == nil {
			return stated - count
		}
	}
	return 0
}

func (r *run) lostEntries(c *book.Contents) {
	if !r.Book.Main.Whole || r.survey.ncx != nil && !r.survey.ncx.Whole {
		return
	}
	text, shape, n := r.structure().Text, r.survey.shape, c.Navigation
	entries, pages := r.excess(catalog.TocItems), r.ncxExcess("dtb:totalPageCount", shape.pages)
	for _, key := range []catalog.Key{catalog.PageFront, catalog.PageNormal, catalog.PageSpecial} {
		pages += max(r.excess(key), 0)
	}
	notes := max(r.excess(catalog.Sidebars), 0) + max(r.excess(catalog.ProdNotes), 0) + max(r.excess(catalog.Footnotes), 0)
	deeper := r.excess(catalog.Depth) + r.ncxExcess("dtb:depth", n.Depth)
	higher := r.ncxExcess("dtb:maxPageNumber", n.MaxPage)
	report := func(id string, count int) {
		file := r.structure().Navigation
		r.add(Finding{Text: msg.Count(id, count, "file", file), File: file, doubts: counts})
	}
	// An NCC's count of entries would show a lost page, so its page numbers say nothing more.
	byCount := entries == pages || entries > pages && (text.Headings == 0 || text.Headings > shape.headings)
	// A lost level bears lost entries out only if they are enough for it and for the pages, which are entries too.
	byDepth := deeper > 0 && text.Headings == 0 && entries > pages
	byNumbers := r.survey.ncx != nil && (shape.skipped >= pages || higher > 0 && higher <= pages && text.Headings == 0)
	switch {
	case pages > 0 && (byCount || byNumbers || text.Pages >= shape.pages+pages):
		report("check.lostPages", pages)
	case entries > 0 && (shape.textLost || notes == entries || max(text.Headings-shape.headings, shape.headless) >= entries || byDepth):
		report("check.lostEntries", entries)
	case deeper > 0 && text.Depth >= shape.depth+deeper:
		report("check.lostLevels", deeper)
	}
}

// shape is what the entries of an NCC or NCX add up to.
type shape struct {
	headings, pages, depth int
	// skipped counts the numbers that the normal pages leave out, and headless the SMIL files that no heading leads to.
	skipped, headless int
	// textLost is set when a SMIL file shows text that is not there.
	textLost bool
}

func shapeOf(c *book.Contents) shape {
	var s shape
	lists := &private.Of(c).Structure
	last, target := 0, ""
	s.headless = c.Playing
	s.textLost = slices.ContainsFunc(lists.Broken, func(l structure.BrokenLink) bool { return l.Source == structure.FromSMIL })
	for _, e := range lists.Entries {
		switch e.Kind {
		case structure.Heading:
			s.headings, s.depth = s.headings+1, max(s.depth, e.Level)
			if e.Target != "" && e.Target != target {
				s.headless, target = s.headless-1, e.Target
			}
		case structure.NormalPage:
			if number, ok := pageNumber(e); ok {
				if last > 0 {
					s.skipped += max(number-last-1, 0)
				}
				last = number
			}
			s.pages++
		case structure.FrontPage, structure.SpecialPage:
			s.pages++
		case structure.OtherEntry:
		}
	}
	return s
}
