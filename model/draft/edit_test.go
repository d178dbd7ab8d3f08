package draft_test

import (
	"errors"
	"strings"
	"testing"

	"dtbmeta/internal/booktest"
	dt "dtbmeta/internal/booktest/drafttest"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// typeOut types text letter by letter into a field's first item.
func typeOut(d *draft.Draft, key catalog.Key, text string) {
	f := d.Schema().Field(key)
	for i := range len(text) {
		if items := d.Items(f); len(items) > 0 {
			d.Type(f, items[0].ID, text[:i+1])
		} else {
			d.Type(f, 0, text[:i+1])
		}
	}
}

func undoAll(d *draft.Draft) (steps int) {
	for d.CanUndo() {
		d.Undo()
		steps++
	}
	return steps
}

func TestUndoGoesByEditAndNotByLetter(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Folder())
	typeOut(d, catalog.Title, "First")
	d.EndEdit()
	typeOut(d, catalog.Title, "Second")
	typeOut(d, "rights", "Ours")
	id := d.Add("dc:creator", "")
	d.Type(d.Schema().Field(catalog.Creator), id, "P")
	d.Type(d.Schema().Field(catalog.Creator), id, "Poe")
	dt.Equal(t, d.Changes(), "[Title: “The Salt Road” becomes “Second” Creator: added “Poe” Rights: added “Ours”]")
	dt.Equal(t, []any{undoAll(d), d.Dirty()}, "[4 false]")

	step, _ := d.Redo()
	dt.Equal(t, []any{step.Label, step.Field, d.Value(catalog.Title), d.CanRedo()}, "[Edit Title title First true]")
	typeOut(d, catalog.Title, "Third")
	dt.Equal(t, []any{d.CanRedo(), undoAll(d)}, "[false 2]")
}

func TestAnEditThatComesToNothingIsNoChange(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Folder())
	typeOut(d, catalog.Title, booktest.Title)
	d.TypeAttr(dt.First(d, catalog.Creator).ID, catalog.AttrRole, "")
	d.TypeAttr(dt.First(d, catalog.Creator).ID, catalog.AttrRole, "aut")
	dt.Equal(t, d.CanUndo(), "false")
	d.Add("dc:Rights", "")
	d.Remove(dt.First(d, catalog.Identifier).ID)
	d.Add("dc:Identifier", booktest.UID)
	dt.Equal(t, []any{d.Dirty(), d.Changes(), d.Notices()}, "[false [] []]")
}

func TestRevertCanBeUndoneAndAFailedGroupLeavesNothing(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Folder())
	dt.Set(t, d, "date", "2022")
	d.Revert()
	dt.Equal(t, d.Dirty(), "false")
	d.Undo()
	dt.Refused(t, d.Group(msg.Literal("both"), func() error {
		dt.Set(t, d, "date", "never")
		return errors.New("stopped")
	}), "stopped")
	dt.Equal(t, []any{d.Value(catalog.Date), dt.Findings(d), undoAll(d)}, "[2022  1]")
}

func TestOnlyErrorsThatTheEditsBroughtAreNew(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Set("dc:date", "2023-02-30").Add("ncc:prodnotes", "0").Folder())
	typeOut(d, catalog.Narrator, "Poe")
	dt.Equal(t, len(d.NewErrors()), "0")
	typeOut(d, catalog.Date, "2023-0")
	dt.Equal(t, []any{len(d.NewErrors()), d.NewErrors()[0].Unfinished}, "[1 true]")
}

func TestCompleteness(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Unset("dc:Publisher").Unset("dc:Subject").Folder())
	mandatory, recommended := d.Completeness()
	dt.Equal(t, []any{mandatory, recommended}, "[{8 9} {8 9}]")
}

func TestTheOtherFilesAreJudgedOnceTheyAreAttached(t *testing.T) {
	d, err := draft.Open(dt.Locate(t, booktest.Daisy202(t).Set("ncc:totalTime", "00:01:00").Folder()), draft.Options{})
	dt.Must(t, err)
	typeOut(d, catalog.Identifier, "new")
	dt.Equal(t, dt.Findings(d), "")
	contents, err := d.Book().Measure(t.Context(), nil)
	dt.Must(t, err)
	d.Attach(contents)
	dt.Equal(t, dt.Findings(d), "error total-time-wrong [Use 00:00:20!]")
}

func TestNoticesTellWhatASaveEntails(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Put("book.md5", "").Replace("*.opf", `role="aut"`, `file-as="Marsh"`).Folder())
	notices := func(words ...string) {
		t.Helper()
		got := d.Notices()
		for i, word := range words {
			if len(got) != len(words) || !strings.Contains(got[i].Text.String(), word) {
				t.Fatalf("got %v, want %q", got, words)
			}
		}
	}
	dt.Set(t, d, "uid", "new")
	notices("bookmarks", "book.md5 stale")
	dt.Set(t, d, "creator", "Poe")
	notices("bookmarks", "still says “Marsh, Edda”", "filed as “Marsh”", "stale")
	d.AlignSpoken(d.Spoken())
	notices("bookmarks", "audio will still say", "filed as", "stale")
}

func TestSpokenAuthorsArePairedWithTheirCreators(t *testing.T) {
	b := booktest.Z2005(t).Delete("text.xml").Replace("*.ncx", "<docAuthor><text>Marsh, Edda", "<docAuthor><text>Old</text></docAuthor><docAuthor><text>Edda Marsh")
	d := dt.Load(t, b.Add("dc:Creator", "Poe").Folder())
	spoken := d.Spoken()
	dt.Equal(t, []any{len(spoken), spoken[0].Now, spoken[0].Wanted}, "[1 Old Poe]")
}

func TestAssignRespellsAndSaysSo(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Set("dtb:sourceDate", "never").Folder())
	notes, err := d.Assign(false,
		draft.Assignment{Name: "DATE", Values: []string{"5 March 2020"}},
		draft.Assignment{Action: draft.Append, Name: "ncc:narrator", Values: []string{"Reed, Tom", "Poe, Ed"}},
		draft.Assignment{Action: draft.Fill, Name: "dc:title", Values: []string{"Unused"}},
		draft.Assignment{Action: draft.Fill, Name: "rights", Values: []string{"Ours"}},
		draft.Assignment{Action: draft.Delete, Name: "subject", Values: []string{"Travel"}},
		draft.Assignment{Action: draft.Delete, Name: "prod:absent"},
	)
	dt.Must(t, err)
	dt.Equal(t, notes, "[Date: “5 March 2020” is written as “2020-03-05”.]")
	dt.Equal(t, d.Changes(), "[Date: “2021-03-15” becomes “2020-03-05” Subject: removed “Travel” Rights: added “Ours” Narrator: added “Poe, Ed”]")
	dt.Equal(t, undoAll(d), "1")
}

func TestAssignRefusesAndChangesNothing(t *testing.T) {
	d := dt.Load(t, booktest.Daisy202(t).Folder())
	for words, a := range map[string]draft.Assignment{
		"no 30 February":             {Name: "date", Values: []string{"2023-02-30"}},
		"You may mean: 2009-04-03":   {Name: "date", Values: []string{"03/04/2009"}},
		"is mandatory":               {Action: draft.Delete, Name: "title"},
		"only one value":             {Action: draft.Append, Name: "publisher", Values: []string{"Second"}},
		"add up to 00:00:20":         {Name: "totalTime", Values: []string{"01:00:00"}},
		"Did you mean “narrator”":    {Name: "narator", Values: []string{"Poe"}},
		"start the name with prod:":  {Name: "shelf", Values: []string{"B"}},
		"has no field “audioFormat”": {Name: "audioFormat", Values: []string{"MP3"}},
		"only one unique identifier": {Name: "uid", Values: []string{"a", "b"}},
		"Give one value":             {Action: draft.Append, Name: "uid", Values: []string{"a"}},
	} {
		_, err := d.Assign(false, draft.Assignment{Name: "subject", Values: []string{"Salt"}}, a)
		dt.Refused(t, err, words)
		dt.Equal(t, []bool{errors.Is(err, draft.ErrRefused), d.Dirty(), d.CanUndo()}, "[true false false]")
	}
	dt.Set(t, d, "date", "2023-02-30")
	dt.Equal(t, dt.Findings(d), "error date-invalid")
}

func TestAssignAsksWhichOfTwoUniqueIdentifiersIsMeant(t *testing.T) {
	d := dt.Load(t, booktest.Z2005(t).Replace("*.opf", "<dc:Title>", `<dc:Identifier id="uid">other</dc:Identifier><dc:Title>`).Folder())
	_, err := d.Assign(false, draft.Assignment{Name: "uid", Values: []string{"third"}})
	dt.Refused(t, err, "Several identifiers")
	dt.Set(t, d, "uid", booktest.UID)
	dt.Equal(t, dt.Findings(d), "")
}
