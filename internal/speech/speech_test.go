package speech_test

import (
	"fmt"
	"image"
	"io"
	"log"
	"os"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/speechtest"
)

// desk is a form whose UI thread is the test's own.
type desk struct {
	*speechtest.Form
	*speech.Bridge
	posted chan func()
	built  int
}

func newDesk() *desk {
	d := &desk{Form: speechtest.NewForm(), posted: make(chan func(), 100)}
	d.Bridge = speech.NewBridge(func() *speech.Node { d.built++; return d.Build() }, func(f func()) { d.posted <- f })
	return d
}

func (d *desk) settle() {
	for len(d.posted) > 0 {
		(<-d.posted)()
	}
}

func same[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

func kinds(events []speech.Event) (kinds []speech.EventKind) {
	for _, e := range events {
		kinds = append(kinds, e.Kind)
	}
	return kinds
}

func TestNothingIsBuiltWithoutAReader(t *testing.T) {
	d := newDesk()
	for _, b := range []*speech.Bridge{d.Bridge, nil} {
		allocations := testing.AllocsPerRun(10, func() {
			b.KeyDown(speech.Key{Name: "A"})
			if b.TakesKey() || b.TakesRune('a') {
				t.Error("a key was taken")
			}
			b.KeyUp(speech.Key{Name: "A"})
			b.Changed()
			b.Announce("Saved")
			b.Flush()
		})
		if d.built > 0 || len(d.posted) > 0 || allocations > 0 {
			t.Errorf("%d snapshots, %d posts, %v allocations", d.built, len(d.posted), allocations)
		}
	}
	same(t, speechtest.Listen(d.Bridge).Heard(), `entry "Title" = "Émile, or On Education" [required]`)
}

func TestChangesShareASnapshotAndAnnouncementsFollowFocus(t *testing.T) {
	d := newDesk()
	r := speechtest.Listen(d.Bridge)
	r.Events()
	before := d.Tree()
	d.Announce("Title is too short.")
	d.Error, d.Focus = "Too short", d.Save
	d.Changed()
	d.settle()
	same(t, kinds(r.Events()), speech.FocusMoved, speech.Described, speech.StateChanged, speech.Announced)
	if d.built != 2 || before.Focus.Name != "Title" || before.Focus.Description != "" {
		t.Errorf("%d snapshots; the old one has %s", d.built, speechtest.Describe(before.Focus))
	}
}

func TestAnErrorIsNotToldAtEachKeystroke(t *testing.T) {
	d := newDesk()
	r := speechtest.Listen(d.Bridge)
	r.Events()
	d.Title, d.Caret, d.Anchor, d.Error = "x"+d.Title, 1, 1, "Too long"
	d.Changed()
	same(t, kinds(r.Events()), speech.TextInserted, speech.ValueChanged, speech.CaretMoved)
}

func TestANodeThatComesBackIsNew(t *testing.T) {
	d := newDesk()
	speechtest.Listen(d.Bridge)
	var since []uint32
	for _, open := range []bool{true, true, false, true} {
		d.Dialog = open
		d.Changed()
		if d.Flush(); open {
			since = append(since, d.Tree().Node(d.OK).Since())
		}
	}
	same(t, append(since, d.Tree().Node(d.Save).Since()), 2, 2, 5, 1)
}

func TestFocusIsToldOnlyInAnActiveWindow(t *testing.T) {
	d := newDesk()
	d.Inactive = true
	r := speechtest.Listen(d.Bridge)
	d.Focus = d.Save
	d.Changed()
	same(t, r.Heard())
	d.Inactive = false
	d.Changed()
	same(t, r.Heard(), `button "Save"`)
}

func TestEditsAreToldWhereTheyHappened(t *testing.T) {
	for _, c := range []struct {
		before        string
		caret, anchor int
		after         string
		caretAfter    int
		want          []string
	}{
		{"helo", 2, 2, "hello", 3, []string{"+l@2"}},
		{"hello", 3, 3, "helo", 2, []string{"-l@2"}},
		{"hello", 3, 3, "helo", 3, []string{"-l@3"}},
		{"Été ici", 0, 3, "É ici", 1, []string{"-Été@0", "+É@0"}},
		{"2020/3", 0, 0, "2020-3", 0, []string{"-/@4", "+-@4"}},
	} {
		f := speechtest.NewForm()
		f.Title, f.Caret, f.Anchor = c.before, c.caret, c.anchor
		old := speech.NewTree(f.Build())
		f.Title, f.Caret, f.Anchor = c.after, c.caretAfter, c.caretAfter
		var got []string
		for _, e := range speech.Diff(old, speech.NewTree(f.Build())) {
			if sign := map[speech.EventKind]string{speech.TextInserted: "+", speech.TextDeleted: "-"}[e.Kind]; sign != "" {
				got = append(got, fmt.Sprintf("%s%s@%d", sign, e.Text, e.Offset))
			}
		}
		same(t, got, c.want...)
	}
}

// A reader that keeps a copy of the tree, and follows the events, must end with the new tree.
func TestEventsLeadFromOneSnapshotToTheNext(t *testing.T) {
	window := new(speech.ID).Get()
	draw := func(t *rapid.T) *speech.Tree {
		root := &speech.Node{ID: window, Role: speech.Window}
		for _, n := range rapid.SliceOfDistinct(rapid.IntRange(0, 6), rapid.ID).Draw(t, "children") {
			root.Children = append(root.Children, &speech.Node{
				ID: window.Part(n), Role: speech.Entry, Value: rapid.StringMatching("[aé𝄞]{0,4}").Draw(t, "value"),
				Caret: rapid.IntRange(-1, 5).Draw(t, "caret"), Anchor: rapid.IntRange(-1, 5).Draw(t, "anchor"),
			})
		}
		return speech.NewTree(root)
	}
	rapid.Check(t, func(t *rapid.T) {
		old, now := draw(t), draw(t)
		children, texts := slices.Clone(old.Root.Children), map[speech.ID][]rune{}
		for _, n := range append(slices.Clone(now.Root.Children), children...) {
			texts[n.ID] = []rune(n.Value)
		}
		for _, e := range speech.Diff(old, now) {
			switch e.Kind {
			case speech.Removed:
				children = slices.Delete(children, e.Old.Index(), e.Old.Index()+1)
			case speech.Added:
				children = slices.Insert(children, e.Node.Index(), e.Node)
			case speech.TextDeleted:
				texts[e.Node.ID] = slices.Delete(texts[e.Node.ID], e.Offset, e.Offset+len([]rune(e.Text)))
			case speech.TextInserted:
				texts[e.Node.ID] = slices.Insert(texts[e.Node.ID], e.Offset, []rune(e.Text)...)
			default:
			}
		}
		if !slices.EqualFunc(children, now.Root.Children, func(a, b *speech.Node) bool { return a.ID == b.ID && string(texts[a.ID]) == b.Value }) {
			t.Fatalf("from\n%sto\n%s", speechtest.Outline(old), speechtest.Outline(now))
		}
	})
}

func TestTextByUnits(t *testing.T) {
	n := &speech.Node{Role: speech.Entry, Value: "L'été, 1984. Fin ici\n", Lines: []speech.Line{{Start: 0}, {Start: 7}, {Start: 21}}}
	at := func(unit speech.Unit, offset int) string { return n.Slice(n.Span(unit, offset)) }
	same(t, []string{at(speech.ByCharacter, 2), at(speech.ByCharacter, 21), at(speech.ByWord, 3), at(speech.ByWord, 7), at(speech.ByWord, 99)},
		"é", "", "L'été, ", "1984. ", "ici\n")
	same(t, []string{at(speech.BySentence, 1), at(speech.ByLine, 6), at(speech.ByLine, 7), at(speech.ByLine, 21), at(speech.ByParagraph, 8)},
		"L'été, 1984. ", "L'été, ", "1984. Fin ici\n", "", n.Value)

	n = &speech.Node{Role: speech.Label, Name: "abc\nde", Bounds: image.Rect(0, 0, 40, 20)}
	same(t, n.TextBounds(1, 5), image.Rect(10, 0, 40, 10), image.Rect(0, 10, 20, 20))
	same(t, []int{n.OffsetAt(image.Pt(15, 5)), n.OffsetAt(image.Pt(99, 99))}, 1, 5)
}

func TestALongTableMakesOnlyTheRowsAskedFor(t *testing.T) {
	d := newDesk()
	d.Focus, d.Cursor = d.Table, 50_000
	same(t, speechtest.Listen(d.Bridge).Heard(), `row "Book 50000; Errors: 6"`)
	table := d.Tree().Node(d.Table)
	if d.Made != 5 || table.ChildCount() != 100_001 {
		t.Fatalf("made %d rows of %d", d.Made, table.ChildCount())
	}
	found := make(chan *speech.Node)
	go func() { found <- d.Node(table.CellID(99_999, 0), speech.OtherThread) }()
	(<-d.posted)()
	cell := <-found
	if _, row, column := cell.Place(); cell.Name != "Book 99999" || row != 99_999 || column != 0 || !cell.Is(speech.Offscreen) {
		t.Errorf("got %s at %d, %d", speechtest.Describe(cell), row, column)
	}
	if d.Node(table.ChildID(100_000), speech.OtherThread) != cell.Parent() || d.Made != 6 {
		t.Errorf("the row was made again: %d in all", d.Made)
	}
	if d.Node(table.RowID(100_000), speech.UIThread) != nil || d.Node(table.CellID(9, 2), speech.UIThread) != nil {
		t.Error("found a row or a cell beyond the table")
	}
	same(t, []string{d.Tree().At(image.Pt(20, 145)).Name, d.Tree().At(image.Pt(140, 105)).Name, d.Tree().At(image.Pt(300, 5)).Name}, "Book 1", "Errors", "Editor")
}

func TestAReaderMayDoOnlyWhatAUserCould(t *testing.T) {
	d := newDesk()
	speechtest.Listen(d.Bridge)
	table, save := d.Tree().Node(d.Table), d.Tree().Node(d.Save)
	d.Act(d.Tree().Node(table.CellID(2, 1)), speech.Action{Kind: speech.Focus})
	d.Act(d.Tree().Node(table.CellID(speech.HeaderRow, 1)), speech.Action{Kind: speech.Click})
	d.Act(save, speech.Action{Kind: speech.SetValue, Text: "x"})
	d.settle()
	// The dialog opens between the request and its turn.
	d.Act(save, speech.Action{Kind: speech.Click})
	d.Dialog = true
	d.Changed()
	d.settle()
	if d.Act(d.Tree().Node(d.Save), speech.Action{Kind: speech.Click}) {
		t.Error("a button behind a dialog can be pressed")
	}
	same(t, d.Acted, speech.Action{Kind: speech.Focus, Row: 2}, speech.Action{Kind: speech.Sort, Row: -1, Column: 1})
}

func TestEachKeyIsToldOnceWithItsCharacter(t *testing.T) {
	d := newDesk()
	r := speechtest.Listen(d.Bridge)
	r.Takes = func(k speech.Key) bool { return k.Rune == 't' || k.Name == "Up" }
	two, tee, up, keypad := speech.Key{Name: "2", Code: 11}, speech.Key{Name: "T", Code: 28}, speech.Key{Name: "Up", Code: 111}, speech.Key{Name: "8", Code: 80}
	d.KeyDown(two)
	taken := []bool{d.TakesKey(), d.TakesRune('é')}
	d.KeyDown(tee)
	taken = append(taken, d.TakesRune('t'))
	d.KeyDown(up)
	taken = append(taken, d.TakesKey(), d.TakesKey())
	d.KeyUp(up)
	d.KeyDown(keypad)
	d.settle()
	same(t, taken, false, false, true, true, true)
	released := up
	two.Rune, tee.Rune, released.Released = 'é', 't', true
	same(t, r.Keys, two, tee, up, up, released, keypad)
}

type slowReader struct{ answer func(chan<- bool) }

func (slowReader) Tell(*speech.Tree, []speech.Event) {}

func (r slowReader) Key(speech.Key) <-chan bool {
	answer := make(chan bool, 1)
	go r.answer(answer)
	return answer
}

func TestAHungReaderHoldsUpOneKey(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, woken := newDesk(), make(chan struct{})
		d.Listen(slowReader{func(answer chan<- bool) { <-woken; answer <- true }})
		press := func() bool { d.KeyDown(speech.Key{Name: "Left"}); return d.TakesKey() }
		start := time.Now()
		same(t, []bool{press(), press(), press()}, false, false, false)
		if waited := time.Since(start); waited != 300*time.Millisecond {
			t.Errorf("waited %v", waited)
		}
		close(woken)
		synctest.Wait()
		same(t, []bool{press()}, true)
	})
}

func TestAReaderGetsRowsWhileAKeyWaitsForIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDesk()
		d.Listen(slowReader{func(answer chan<- bool) {
			answer <- d.Node(d.Tree().Node(d.Table).RowID(700), speech.OtherThread).Name == "Book 700; Errors: 0"
		}})
		d.KeyDown(speech.Key{Name: "Down"})
		same(t, []bool{d.TakesKey()}, true)
	})
}

func TestAPanicInTheWindowsDescriptionIsSurvived(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	f, broken := speechtest.NewForm(), true
	b := speech.NewBridge(func() *speech.Node {
		if broken {
			panic("no window")
		}
		return f.Build()
	}, func(f func()) { f() })
	r := speechtest.Listen(b)
	broken = false
	b.Changed()
	if len(r.Heard()) != 1 {
		t.Error("speech did not come back")
	}
}
