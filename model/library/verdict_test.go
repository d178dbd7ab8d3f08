package library

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

func decide(t *testing.T, path string, v draft.Verdict) error {
	t.Helper()
	_, err := Decide(t.Context(), dt.Locate(t, path), draft.Options{}, v)
	return err
}

var accept = draft.Verdict{Decision: draft.Accept, By: "Jo"}

func statusAt(t *testing.T, path string) draft.Status {
	t.Helper()
	return ReadRow(t.Context(), dt.Locate(t, path), draft.Options{}).Signoff.Status()
}

func TestAVerdictGoesStaleByMarkupNamesAndSizes(t *testing.T) {
	base := booktest.Daisy202(t).Put("notes/unlinked.html", "<p>one</p>")
	audio := base.Files["audio.mp3"]
	for why, c := range map[string]struct {
		book *booktest.Book
		want draft.Status
	}{
		"the same files, written again": {base, draft.Accepted},
		"a file manager's leavings":     {base.Clone().Put("Thumbs.db", "x").Put(".DS_Store", "x"), draft.Accepted},
		"audio of the same size":        {base.Clone().Put("audio.mp3", audio[:len(audio)-1]+"x"), draft.Accepted},
		"audio of another size":         {base.Clone().Put("audio.mp3", audio+"x"), draft.Stale},
		"a renamed file":                {base.Clone().Rename("audio.mp3", "audiO.mp3"), draft.Stale},
		"another file":                  {base.Clone().Put("more.mp3", ""), draft.Stale},
		"one letter of a SMIL file":     {base.Clone().Replace("part1.smil", "<seq", "<seQ"), draft.Stale},
		"markup that nothing links to":  {base.Clone().Put("notes/unlinked.html", "<p>two</p>"), draft.Stale},
		"an NCC that cannot be read":    {base.Clone().Put("ncc.html", ""), draft.Stale},
	} {
		dir, zip := base.Folder(), base.Zip()
		must(t, errors.Join(decide(t, dir, accept), decide(t, zip, accept), os.RemoveAll(dir)))
		base.Expect(zip)
		c.book.FolderAt(dir)
		c.book.ZipAt(zip, "another folder")
		must(t, os.Chtimes(filepath.Join(dir, "ncc.html"), time.Time{}, time.Now().Add(time.Hour)))
		same(t, why, []draft.Status{statusAt(t, dir), statusAt(t, zip)}, c.want, c.want)
	}
}

func TestEachBookOfAZipOrFolderHasItsOwnVerdict(t *testing.T) {
	root, all, both := t.TempDir(), booktest.Daisy202(t).Delete("*"), booktest.Z2005(t)
	for file, content := range booktest.Daisy202(t).Files {
		all.Put("a/b/"+file, content).Put("a+b/"+file, content).Put("c/"+file, content)
		if both.Files[file] == "" {
			both.Put(file, content)
		}
	}
	zip, dir := all.ZipAt(filepath.Join(root, "all.zip"), ""), both.FolderAt(filepath.Join(root, "both"))
	reject := draft.Verdict{Decision: draft.Reject}
	must(t, errors.Join(decide(t, filepath.Join(zip, "a/b"), reject), decide(t, filepath.Join(zip, "c"), accept), decide(t, filepath.Join(dir, "ncc.html"), reject)))
	var got []draft.Status
	for row := range Scan(t.Context(), Find(root), draft.Options{}) {
		got = append(got, row.Signoff.Status())
	}
	same(t, "statuses", got, draft.Unreviewed, draft.Rejected, draft.Accepted, draft.Rejected, draft.Unreviewed)
	names, _ := filepath.Glob(filepath.Join(root, "*.toml"))
	same(t, "files", names, zip+".a+b.signoff.toml", zip+".c.signoff.toml", dir+".signoff.toml")
}

func TestReviewersAtOnceLoseNothing(t *testing.T) {
	dir := booktest.Daisy202(t).Folder()
	l := dt.Locate(t, dir)
	var reviewers sync.WaitGroup
	failures := make([]error, 8)
	for i := range failures {
		reviewers.Go(func() {
			_, failures[i] = Decide(t.Context(), l, draft.Options{}, draft.Verdict{Decision: draft.Reject, By: fmt.Sprint(i)})
		})
	}
	reviewers.Wait()
	history := dt.Load(t, dir).Signoff().History()
	// On a slow disk one may be told that the file is busy, which loses nothing either.
	for i, err := range failures {
		if slices.ContainsFunc(history, func(v draft.Verdict) bool { return v.By == fmt.Sprint(i) }) != (err == nil) {
			t.Errorf("reviewer %d was told %v, and the file has %v", i, err, history)
		}
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(dir), ".*")); len(history) == 0 || len(left) > 0 {
		t.Errorf("%d verdicts, and %v is left", len(history), left)
	}
}

func TestASignoffFileThatCannotBeReadIsNamedAndKept(t *testing.T) {
	for text, cause := range map[string]string{
		"version = 1\n[[verdict]\n":  "line ",
		"":                           "no version",
		"version = 2\nverdict = 3\n": "newer version",
		"version = 1\n[[verdict]]\nverdict = 'ok'\n":   "An entry",
		"a = " + strings.Repeat("{a=", 100_000):        "is not one",
		strings.Repeat("a.", 100_000) + "a = 1":        "is not one",
		"version = 1\n" + strings.Repeat("#\n", 1<<20): "is not one",
	} {
		dir := booktest.Daisy202(t).Set("dc:date", "2020/3/5").Folder()
		file := dir + ".signoff.toml"
		booktest.Write(t, file, text)
		d := dt.Load(t, dir)
		dt.Equal(t, dt.Findings(d), "error date-invalid [Use 2020-03-05]; warning signoff-unreadable")
		for _, err := range []error{decide(t, dir, draft.Verdict{Decision: draft.Reject}), d.Waive("Jo", "Why", d.Findings()[0])} {
			dt.Refused(t, err, file)
			dt.Refused(t, err, cause)
		}
		if kept, _ := os.ReadFile(file); string(kept) != text {
			t.Errorf("%.20q was overwritten", text)
		}
	}
}

func TestAReadOnlyPlaceIsSaidToBeSo(t *testing.T) {
	dir := booktest.Daisy202(t).Folder()
	must(t, decide(t, dir, accept))
	must(t, os.Chmod(dir+".signoff.toml", 0o444))
	dt.Refused(t, decide(t, dir, accept), "or its folder is read-only")
}

func TestAWaiverCoversOneFinding(t *testing.T) {
	b := booktest.Daisy202(t).Set("dc:date", "2020/3/5").Set("ncc:sourceDate", "2020/3/5").Add("dc:subject", "Travel")
	dir := b.Folder()
	d := dt.Load(t, dir)
	dt.Refused(t, d.Waive("Jo", " ", d.Findings()[0]), "needs a reason")
	must(t, d.Waive("Jo", "As printed", d.Findings()[0], d.Findings()[2]))
	tally := func(o draft.Options) string { return check.Count(dt.LoadWith(t, dir, o).Findings()).String() }
	dt.Equal(t, tally(draft.Options{}), "1 error, 2 waived")
	dt.Equal(t, tally(draft.Options{NoWaivers: true}), "2 errors, 1 warning")
	if err := decide(t, dir, accept); !errors.Is(err, draft.ErrRefused) {
		t.Errorf("got %v", err)
	}

	booktest.Home(t)
	d.ApplySafeFixes()
	dt.Save(t, d)
	b.Set("ncc:sourceDate", "2020-03-05").Expect(dir)
	must(t, decide(t, dir, draft.Verdict{Decision: draft.Accept, Forced: true}))
	if v, _ := dt.Load(t, dir).Signoff().Verdict(); v.Forced {
		t.Error("force that was not needed is recorded")
	}

	b.Replace("ncc.html", "<head>", "<head>\n\n").Add("dc:subject", "Travel").FolderAt(dir)
	dt.Equal(t, tally(draft.Options{}), "1 warning, 2 waived")
	b.Set("dc:date", "2020/3/6").FolderAt(dir)
	dt.Equal(t, tally(draft.Options{}), "1 error, 1 warning, 1 waived")
	d = dt.Load(t, dir)
	must(t, d.Unwaive("Jo", d.Findings()[2]))
	dt.Equal(t, tally(draft.Options{}), "1 error, 2 warnings")
}

func TestAWaiverOfOneMissingFileIsNoneOfAnother(t *testing.T) {
	b := booktest.Daisy202(t)
	dir := b.Clone().Delete("part1.smil").Folder()
	d := dt.Load(t, dir)
	must(t, d.Waive("Jo", "Follows", d.Findings()...))
	must(t, os.RemoveAll(dir))
	d = dt.Load(t, b.Delete("part2.smil").FolderAt(dir))
	if at := slices.IndexFunc(d.Findings(), func(f check.Finding) bool { return f.Rule == "file-missing" }); d.Findings()[at].Waiver != nil {
		t.Error("another missing file is waived")
	}
}

func TestAFindingAcrossBooksCanBeWaived(t *testing.T) {
	root := shelf{"a": booktest.Daisy202(t), "b": booktest.Daisy202(t)}.write(t)
	c := collect(t, root)
	must(t, dt.Load(t, filepath.Join(root, "a")).Waive("Jo", "A second copy", c.Row(0).Across()...))
	booktest.Daisy202(t).FolderAt(filepath.Join(root, "0"))
	same(t, "books", chosen(collect(t, root), Query{Rule: UIDDuplicate}), "0", "b")
	c.Put(ReadRow(t.Context(), c.Row(0).Location, draft.Options{}))
	same(t, "tally", []check.Tally{c.Row(0).Tally}, check.Tally{Waived: 1})
}

func TestReportsCarryVerdictsAndWaiversAsText(t *testing.T) {
	const hostile = "=1+1 <script>alert(1)</script>"
	root := shelf{"a": booktest.Daisy202(t).Set("dc:date", "2021-02-30"), "b": withUID(booktest.Z2005(t), "b")}.write(t)
	d := dt.Load(t, filepath.Join(root, "a"))
	must(t, d.Waive(hostile, hostile, d.Findings()[0]))
	must(t, decide(t, filepath.Join(root, "a"), draft.Verdict{Decision: draft.Reject, By: hostile, Note: hostile}))
	r := Check(t.Context(), Find(root), draft.Options{}, nil)
	page := pageOf(t, r)
	for _, words := range []string{"Rejected books", "Rejected by " + hostile, "Waived error", "Not reviewed"} {
		if !strings.Contains(html.UnescapeString(page), words) || strings.Contains(page, "<script") {
			t.Errorf("the page lacks %q", words)
		}
	}
	var sheet bytes.Buffer
	must(t, r.WriteCSV(&sheet))
	rows, err := csv.NewReader(&sheet).ReadAll()
	must(t, err)
	rows[1][14] = "when"
	same(t, "cells", rows[1][12:], "rejected", "'"+hostile, "when", "'"+hostile, "false", "false", "true", "'"+hostile, "'"+hostile)
	same(t, "headers", rows[0][12:14], "verdict", "verdict_by")
}
