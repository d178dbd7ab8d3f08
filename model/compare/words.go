package compare

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
)

// Label returns the status in the user's language.
func (s Status) Label() string { return msg.T("compare.status." + string(s)) }

// Summary counts the books of each status, in words.
func (c *Comparison) Summary() string {
	var parts []string
	for _, status := range []Status{Same, Different, Missing, Unexpected, Unreadable} {
		if n := c.count(status); n > 0 {
			parts = append(parts, msg.N("compare.count."+string(status), n))
		}
	}
	return msg.List(parts, len(parts))
}

// Name is what a user knows the book by: its identifier and title, or else its folder or record.
func (p Pair) Name() string {
	switch {
	case p.UID != "" && p.Title != "":
		return msg.T("compare.name", "uid", catalog.Brief(p.UID), "title", catalog.Brief(p.Title))
	case p.UID != "" || p.Title != "":
		return catalog.Brief(p.UID + p.Title)
	case p.Book.Root == "" && p.Record != nil:
		return p.Record.Label()
	}
	return filepath.Base(cmp.Or(p.Book.Root, p.Earlier.Root))
}

// Remarks words all that was found of a pair but its Fields, one fact a line.
func (p Pair) Remarks() []string {
	const filesNamed = 20
	var lines []string
	for _, change := range []Change{Changed, Added, Removed} {
		var names []string
		for _, f := range p.Files {
			if f.Change == change {
				names = append(names, f.Name)
			}
		}
		if names != nil {
			lines = append(lines, msg.N("compare.files."+string(change), len(names), "files", msg.List(names, filesNamed)))
		}
	}
	places := func(f check.Finding) []string {
		return []string{"severity", f.Severity.Label(), "subject", f.Subject(), "message", f.Text.String(), "rule", string(f.Rule)}
	}
	for _, f := range p.New {
		lines = append(lines, msg.T("compare.new", places(f)...))
	}
	for _, f := range p.Gone {
		lines = append(lines, msg.T("compare.gone", places(f)...))
	}
	for _, text := range slices.Concat(p.Faults, p.Notes) {
		lines = append(lines, text.String())
	}
	return lines
}

// Sides returns the expected and the found values, each on one line.
func (f Field) Sides() (expected, found string) {
	joined := func(values []string) string {
		return cmp.Or(catalog.OneLine(strings.Join(values, "; ")), msg.T("change.empty"))
	}
	return joined(f.Expected), joined(f.Found)
}
