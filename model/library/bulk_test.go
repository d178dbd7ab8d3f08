package library

import (
	"context"
	"errors"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

func threeBooks(t *testing.T) shelf {
	return shelf{"a": booktest.Daisy202(t), "b": booktest.Z2005(t), "c.zip": booktest.Daisy202(t)}
}

func setting(name, value string) Bulk {
	return Bulk{Label: "Set " + name, Edit: Assign(false, draft.Assignment{Name: name, Values: []string{value}})}
}

func preview(t *testing.T, b Bulk, root string) (proposals []*Proposal, outcomes []Outcome) {
	for p := range b.Preview(t.Context(), Find(root)) {
		proposals, outcomes = append(proposals, p), append(outcomes, p.Outcome)
	}
	return proposals, outcomes
}

// ends says how each book fared: "ok", "changed", or the error.
func ends(results iter.Seq[Result[*Row]]) (words []string) {
	for r := range results {
		switch {
		case r.Err == nil:
			words = append(words, "ok")
		case errors.Is(r.Err, book.ErrChanged):
			words = append(words, "changed")
		default:
			words = append(words, r.Err.Error())
		}
	}
	return words
}

func apply(t *testing.T, b Bulk, root string) []string {
	proposals, _ := preview(t, b, root)
	return ends(b.Apply(t.Context(), proposals))
}

func valuesIn(t *testing.T, root string, key catalog.Key) (values []string) {
	for row := range Scan(t.Context(), Find(root), draft.Options{}) {
		values = append(values, strings.Join(row.Values(key), "|"))
	}
	return values
}

func TestPreviewWritesNothingAndApplyWritesItInBothStandards(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	b := setting("title", "Salt & Sea")
	proposals, outcomes := preview(t, b, root)
	same(t, "outcomes", outcomes, Ready, Ready, Ready)
	books.expect(root)
	if home := booktest.Read(t, os.Getenv("DTBMETA_HOME")); len(home) > 0 {
		t.Errorf("the preview wrote %v", home)
	}
	p := proposals[1]
	if c := p.Changes[0]; p.Name != booktest.Title || c.Old != booktest.Title || c.New != "Salt & Sea" || p.Files < 2 {
		t.Errorf("%+v", p)
	}
	for r := range b.Apply(t.Context(), proposals[1:]) {
		if must(t, r.Err); r.Value.Name() != "Salt & Sea" || r.Progress.Total != 2 {
			t.Errorf("%+v", r)
		}
	}
	same(t, "titles", valuesIn(t, root, catalog.Title), booktest.Title, "Salt & Sea", "Salt & Sea")
	_, outcomes = preview(t, b, root)
	same(t, "second time", outcomes, Ready, Unchanged, Unchanged)
}

func TestOutcomes(t *testing.T) {
	root := shelf{"a": booktest.Daisy202(t).Set("dc:date", "2020/3/5"), "b": booktest.Z2005(t), "c": booktest.Z2005(t).Put("package.opf", "")}.write(t)
	removeSize := draft.Assignment{Action: draft.Delete, Name: "ncc:kByteSize"}
	for name, c := range map[string]struct {
		edit Edit
		a, b Outcome
	}{
		"invalid":          {setting("date", "2023-02-30").Edit, Refused, Refused},
		"one standard":     {setting("ncc:kByteSize", "12").Edit, Ready, Skipped},
		"forced":           {Assign(true, draft.Assignment{Name: "kByteSize", Values: []string{"12"}}), Ready, Skipped},
		"no standard":      {setting("pubisher", "x").Edit, Refused, Refused},
		"fill":             {Assign(false, draft.Assignment{Action: draft.Fill, Name: "title", Values: []string{"x"}}), Unchanged, Unchanged},
		"remove, then add": {Assign(false, removeSize, draft.Assignment{Action: draft.Append, Name: "creator", Values: []string{"x"}}), Ready, Ready},
		"safe fixes":       {SafeFixes, Ready, Unchanged},
		"panic":            {func(*draft.Draft) ([]msg.Text, error) { panic("oops") }, Refused, Refused},
	} {
		proposals, outcomes := preview(t, Bulk{Edit: c.edit}, root)
		same(t, name, outcomes, c.a, c.b, Refused)
		for _, p := range proposals {
			if (p.Outcome == Refused) != (p.Err != nil) || p.Outcome == Skipped && len(p.Notes) == 0 {
				t.Errorf("%s: no reason in %+v", name, p)
			}
		}
	}
}

func TestABookThatChangedAfterThePreviewIsRefusedAlone(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	b := setting("publisher", "Heron")
	proposals, _ := preview(t, b, root)
	books["a"].Replace("part1.smil", "</smil>", "</smil>\n").FolderAt(filepath.Join(root, "a"))
	same(t, "apply", ends(b.Apply(t.Context(), proposals)), "changed", "ok", "ok")
	books["a"].Expect(filepath.Join(root, "a"))
}

func TestOnlyWhatWasPreviewedIsWritten(t *testing.T) {
	books := threeBooks(t)
	root := books.write(t)
	var calls atomic.Int32
	fickle := Bulk{Edit: func(d *draft.Draft) ([]msg.Text, error) {
		return setting("publisher", "Press "+strconv.Itoa(int(calls.Add(1)))).Edit(d)
	}}
	same(t, "apply", apply(t, fickle, root), "changed", "changed", "changed")
	books.expect(root)
}

func TestCancellingLeavesEachBookWholeAndTellsOfEachSave(t *testing.T) {
	books := shelf{}
	for i := range 2*mostWorkers + 2 {
		books[strconv.Itoa(i)] = booktest.Daisy202(t)
	}
	root := books.write(t)
	b := setting("uid", "new-1")
	proposals, _ := preview(t, b, root)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	edit := b.Edit
	var calls atomic.Int32
	b.Edit = func(d *draft.Draft) ([]msg.Text, error) {
		if calls.Add(1) > mostWorkers {
			cancel()
		}
		return edit(d)
	}
	saved := map[string]bool{}
	for r := range b.Apply(ctx, proposals) {
		must(t, r.Err)
		saved[filepath.Base(r.Location.Root)] = true
	}
	if len(saved) == 0 || len(saved) == len(books) {
		t.Errorf("%d books were saved", len(saved))
	}
	for name := range saved {
		withUID(books[name], "new-1")
	}
	books.expect(root)
}
