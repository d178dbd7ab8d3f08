package check

import (
	"cmp"
	"regexp"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/family"
	"dtbmeta/model/internal/structure"
)

// checkLevels has nothing to find in an NCX, whose levels are its nesting. The first heading is checkTitleHeading's.
func checkLevels(r *run) {
	var level, from, to int
	skips := r.entriesWhere(func(e structure.Entry) bool {
		if e.Kind != structure.Heading {
			return false
		}
		skipped := level > 0 && e.Level > level+1
		if skipped && from == 0 {
			from, to = level, e.Level
		}
		level = e.Level
		return skipped
	})
	text := msg.Count("check.levelSkipped", len(skips), "file", r.structure().Navigation, "from", strconv.Itoa(from), "to", strconv.Itoa(to))
	r.once(skips, Finding{Severity: r.nameSeverity(), Text: text})
}

// checkTitleHeading is about the NCC. An NCX has its docTitle instead.
func checkTitleHeading(r *run) {
	s := r.structure()
	if !family.Of(r.Book.Standard).NCC || len(s.Entries) == 0 || r.earlier {
		return
	}
	if first := s.Entries[0]; first.Kind != structure.Heading || first.Level != 1 || !first.Title {
		r.add(Finding{Text: msg.New("check.titleHeading", "file", s.Navigation), Line: first.Line})
	}
}

var frontLabel = regexp.MustCompile(`^(?i:[ivxlcdm]+|\d+)$`)

func pageNumber(e structure.Entry) (int, bool) {
	if e.Kind != structure.NormalPage {
		return 0, false
	}
	number, err := strconv.Atoi(e.Label)
	return number, err == nil && number >= 0
}

// checkPageLabels lets a page of an NCX go without a value, which is optional.
func checkPageLabels(r *run) {
	inNCC, file := family.Of(r.Book.Standard).NCC, r.structure().Navigation
	var label string
	normal := r.entriesWhere(func(e structure.Entry) bool {
		_, numbered := pageNumber(e)
		wrong := e.Kind == structure.NormalPage && !numbered && (inNCC || e.Label != "")
		if wrong {
			label = cmp.Or(label, e.Label)
		}
		return wrong
	})
	r.once(normal, Finding{Text: msg.Count("check.pageLabel", len(normal), "file", file, "label", brief(label))})
	label = ""
	front := r.entriesWhere(func(e structure.Entry) bool {
		wrong := inNCC && e.Kind == structure.FrontPage && !frontLabel.MatchString(e.Label)
		if wrong {
			label = cmp.Or(label, e.Label)
		}
		return wrong
	})
	r.once(front, Finding{Severity: Warning, Text: msg.Count("check.frontLabel", len(front), "file", file, "label", brief(label))})
}

// checkPageOrder allows gaps, since blank pages are often left out.
func checkPageOrder(r *run) {
	last, page, after := -1, "", ""
	wrong := r.entriesWhere(func(e structure.Entry) bool {
		number, numbered := pageNumber(e)
		if !numbered {
			return false
		}
		before := last
		if last = number; number <= before && page == "" {
			page, after = e.Label, strconv.Itoa(before)
		}
		return number <= before
	})
	r.once(wrong, Finding{Text: msg.Count("check.pageOrder", len(wrong), "file", r.structure().Navigation, "page", brief(page), "previous", after)})
}
