package check

import (
	"html"
	"regexp"
	"strings"
	"unicode/utf8"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/charset"
)

var (
	questionMarks = regexp.MustCompile(`(^|\s)\?{3,}|^\?\?(\s|$)|\pL\?+\p{Ll}`)
	leftReference = regexp.MustCompile(`&(#\d{2,6}|#x[0-9A-Fa-f]{2,5}|[A-Za-z]{2,8});`)
)

// damage reports text that a change of encoding has spoilt, and says whether it did.
func (r *run) damage(item book.Item) bool {
	value := item.Value
	if mended := charset.Unmangle(value); mended != value {
		r.add(r.at(item, "text-damaged", msg.New("check.mojibake", "value", brief(value)), useValue(item.ID, mended, true)))
		return true
	}
	if lostLetters(value) {
		r.add(r.at(item, "text-damaged", msg.New("check.lostLetters", "value", brief(value))))
		return true
	}
	if strings.Contains(value, "&") {
		if plain := leftReference.ReplaceAllStringFunc(value, html.UnescapeString); plain != value {
			fix := useValue(item.ID, r.FieldOf(item).Clean(plain), false)
			r.add(r.at(item, "text-damaged", msg.New("check.escapedTwice", "value", brief(value)), fix))
		}
	}
	return false
}

func lostLetters(value string) bool {
	return strings.ContainsRune(value, utf8.RuneError) || strings.Contains(value, "ï¿½") ||
		strings.Contains(value, "?") && !strings.ContainsAny(value, "/=") && questionMarks.MatchString(value)
}

// checkSectionTitles has no fix: a section's title is never touched.
func checkSectionTitles(r *run) {
	var damaged spread
	for _, d := range r.view.Documents[1:] {
		if i := d.Meta("title"); d.Role == book.SMIL && i >= 0 && lostLetters(d.Spots[i].Value) {
			damaged.note(d, d.Spots[i].Line)
		}
	}
	if len(damaged.documents) > 0 {
		r.across(damaged, Finding{Rule: "text-damaged", Text: msg.New("check.sectionDamaged", "files", r.files(damaged))})
	}
}
