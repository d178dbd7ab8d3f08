package library

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/internal/spelling"
)

// The rules that check.Rules does not list, since one book alone cannot trip them.
const (
	// UIDDuplicate finds books with the same unique identifier that are not volumes of one set.
	UIDDuplicate check.Rule = "uid-duplicate"
	// SpellingVariant finds a publisher or narrator whom as many books or more spell slightly otherwise.
	SpellingVariant check.Rule = "spelling-variant"
	// Unreadable stands for a book that cannot be read, in a Query, a Summary and a report.
	Unreadable check.Rule = "book-unreadable"
)

// compare returns each row's findings across books.
func compare(rows []*Row) [][]check.Finding {
	across := make([][]check.Finding, len(rows))
	compareUIDs(rows, across)
	compareSpellings(rows, catalog.Publisher, across)
	compareSpellings(rows, catalog.Narrator, across)
	for i, findings := range across {
		if findings != nil {
			across[i] = check.Regrade(rows[i].schema.Profile, findings)
		}
	}
	return across
}

func (r *Row) warning(c cell, rule check.Rule, text msg.Text) check.Finding {
	f := r.schema.Fields[c.field]
	return check.Finding{
		Rule: rule, Severity: check.Warning, Text: text, Field: f, Name: f.Name,
		File: path.Base(entryOf(r.Location)), Line: int(c.line),
	}
}

func entryOf(l book.Location) string { return strings.ReplaceAll(l.Entry, `\`, "/") }

// folderOf is the same for an NCC and a package side by side, which are one book in two standards.
func folderOf(l book.Location) place { return place{l.Root, path.Dir(entryOf(l))} }

func compareUIDs(rows []*Row, across [][]check.Finding) {
	holders := make(map[string][]int, len(rows))
	for i, r := range rows {
		if c := r.uid(); c.unique && !c.meaningless && c.field >= 0 {
			uid := strings.ToLower(r.value(c))
			holders[uid] = append(holders[uid], i)
		}
	}
	for _, group := range holders {
		if len(group) > 1 {
			reportShared(rows, group, across)
		}
	}
}

// reportShared counts each book's rivals without comparing pairs, since a whole library may share one identifier.
func reportShared(rows []*Row, group []int, across [][]check.Finding) {
	type volume struct{ number, of int }
	var books []*Row
	counted, inSet, asVolume := map[place]*Row{}, map[int]int{}, map[volume]int{}
	for _, i := range group {
		if r := rows[i]; counted[folderOf(r.Location)] == nil {
			books, counted[folderOf(r.Location)] = append(books, r), r
			if v := r.volume; v.InSet() {
				inSet[v.Of]++
				asVolume[volume{v.Number, v.Of}]++
			}
		}
	}
	for _, i := range group {
		r := rows[i]
		self := counted[folderOf(r.Location)]
		v, rivals := self.volume, len(books)-1
		if v.InSet() {
			rivals = len(books) - inSet[v.Of]
			if v.Number > 0 {
				rivals += asVolume[volume{v.Number, v.Of}] - 1
			}
		}
		if rivals == 0 {
			continue
		}
		rival := books[slices.IndexFunc(books, func(other *Row) bool { return other != self && !oneSet(v, other.volume) })]
		text := msg.Count("library.uidDuplicate", rivals, "uid", r.UID(), "other", pathFrom(r.Location, rival.Location))
		across[i] = append(across[i], r.warning(r.uid(), UIDDuplicate, text))
	}
}

func oneSet(a, b book.Volume) bool {
	return a.InSet() && b.InSet() && a.Of == b.Of && (a.Number != b.Number || a.Number == 0)
}

// pathFrom names another book without the folders that both are in, which a report's reader does not have.
func pathFrom(l, other book.Location) string {
	return within(sharedFolder(filepath.Dir(l.Root), other.Root), other)
}

// sharedFolder returns the deepest folder at or above dir that holds root, or "".
func sharedFolder(dir, root string) string {
	for dir != "" && !strings.HasPrefix(root, withSeparator(dir)) {
		above := filepath.Dir(dir)
		if above == dir {
			return ""
		}
		dir = above
	}
	return dir
}

func withSeparator(dir string) string {
	return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator)
}

func within(dir string, l book.Location) string {
	if dir == "" {
		return l.Path()
	}
	return strings.TrimPrefix(l.Path(), withSeparator(dir))
}

func compareSpellings(rows []*Row, key catalog.Key, across [][]check.Finding) {
	each := func(visit func(row int, c cell)) {
		for i, r := range rows {
			for _, c := range r.cells {
				if r.holds(c, key) && !c.meaningless {
					visit(i, c)
				}
			}
		}
	}
	var spellings []spelling.Spelling
	indexes, lastRow := map[string]int{}, []int{}
	each(func(row int, c cell) {
		text := rows[row].value(c)
		n, known := indexes[text]
		if !known {
			n, indexes[text] = len(spellings), len(spellings)
			spellings, lastRow = append(spellings, spelling.Spelling{Text: text}), append(lastRow, -1)
		}
		if lastRow[n] != row {
			spellings[n].Books, lastRow[n] = spellings[n].Books+1, row
		}
	})
	rivals := spelling.Rivals(spellings, key == catalog.Narrator)
	each(func(row int, c cell) {
		r := rows[row]
		rival := rivals[indexes[r.value(c)]]
		// A book that names both means two people.
		if rival != nil && !slices.Contains(r.Values(key), rival.Text) {
			text := msg.Count("library.spellingVariant", rival.Books, "value", r.value(c), "other", rival.Text)
			across[row] = append(across[row], r.warning(c, SpellingVariant, text))
		}
	})
}
