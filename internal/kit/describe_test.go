package kit_test

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/speech"
	"dtbmeta/internal/speech/speechtest"
)

func listen(t *testing.T, objects ...fyne.CanvasObject) (*kittest.UI, func() *speech.Node) {
	ui := kittest.Show(t, objects...)
	speechtest.Listen(ui.Window.Bridge())
	return ui, func() *speech.Node {
		ui.Settle()
		ui.Window.Bridge().Flush()
		return ui.Window.Bridge().Tree().Focus
	}
}

func TestNothingIsDescribedWithoutAReader(t *testing.T) {
	entry := kit.NewEntry()
	entry.OnDescribe = func(*speech.Node) { t.Error("the entry was described") }
	ui := kittest.Show(t, entry)
	ui.Window.Introduce(func() string { t.Error("the page was introduced"); return "" })
	ui.Type("abc")
	kittest.Equal(t, ui.Window.Bridge().Tree() == nil, true)
}

func TestAnEntryTellsItsCaretAndBothEndsOfItsSelection(t *testing.T) {
	ui, focus := listen(t, kit.Named("Word", kit.NewEntry()))
	ends := func() [2]int { n := focus(); return [2]int{n.Anchor, n.Caret} }
	// The same letters lie on both sides of the caret.
	ui.Type("éaaaa")
	kittest.Equal(t, ends(), [2]int{5, 5})
	ui.Press(kit.Shift(fyne.KeyLeft), kit.Shift(fyne.KeyLeft))
	kittest.Equal(t, ends(), [2]int{5, 3})
	ui.Keys(fyne.KeyHome, fyne.KeyRight)
	ui.Press(kit.Shift(fyne.KeyRight), kit.Shift(fyne.KeyRight))
	kittest.Equal(t, ends(), [2]int{1, 3})
	ui.Press(kit.Ctrl(fyne.KeyA))
	kittest.Equal(t, ends(), [2]int{0, 5})
}

func TestWrappedTextTellsItsLinesAndTakesAnySelection(t *testing.T) {
	entry := kit.Named("Notes", kit.NewMultiLineEntry(3))
	ui, focus := listen(t, layout.Width(20, entry))
	entry.SetText(long)
	lines := focus().Lines
	ui.Keys(fyne.KeyDown)
	if len(lines) < 3 || focus().Caret != lines[1].Start {
		t.Fatalf("Down goes to %d, in %v", focus().Caret, lines)
	}
	for _, ends := range [][2]int{{3, 100}, {100, 3}, {len(long), 0}, {50, 50}} {
		ui.Window.Bridge().Act(focus(), speech.Action{Kind: speech.SetCaret, Anchor: ends[0], Caret: ends[1]})
		kittest.Equal(t, [2]int{focus().Anchor, focus().Caret}, ends)
		kittest.Equal(t, entry.SelectedText(), long[min(ends[0], ends[1]):max(ends[0], ends[1])])
	}
}

func TestATableDescribesOnlyTheRowsInViewOrAskedFor(t *testing.T) {
	asked, activated := map[int]bool{}, -1
	table := kit.Named("Books", kit.NewTable([]kit.TableColumn{{Title: "Name", WidthEm: 9}, {Title: "Size", WidthEm: 9}}, func(row, column int) (string, kit.Tone) {
		asked[row] = true
		return fmt.Sprint(row + column), kit.TonePlain
	}))
	table.OnActivated = func(row int) { activated = row }
	table.SetRows(100_000)
	ui, focus := listen(t, table)
	ui.Keys(fyne.KeyEnd)
	kittest.Equal(t, focus().Name, "99999; Size: 100000")

	bridge := ui.Window.Bridge()
	far := bridge.Node(focus().Parent().RowID(50_000), speech.UIThread)
	kittest.Equal(t, far.Is(speech.Offscreen), true)
	bridge.Act(far, speech.Action{Kind: speech.Click})
	kittest.Equal(t, focus().Name, "50000; Size: 50001")
	kittest.Equal(t, activated, 50_000)
	if len(asked) > 200 {
		t.Errorf("%d rows were asked for", len(asked))
	}
}

func TestChoicesTellWhatIsChosen(t *testing.T) {
	ui, focus := listen(t, kit.NewCheck("Keep", nil), kit.Named("Mode", kit.NewRadio([]string{"Fill", "Replace"}, nil)),
		kit.Named("Size", kit.NewSelect([]string{"Small", "Large"}, nil)))
	for _, step := range []struct {
		keys []fyne.KeyName
		want string
	}{
		{[]fyne.KeyName{fyne.KeySpace}, `check box "Keep" [checkable checked]`},
		{[]fyne.KeyName{fyne.KeyTab, fyne.KeyEnd}, `radio button "Replace" [checkable checked]`},
		{[]fyne.KeyName{fyne.KeyTab, fyne.KeySpace, fyne.KeyEnd}, `list item "Large" [selected]`},
		{[]fyne.KeyName{fyne.KeyReturn}, `choice "Size" = "Large" [expandable]`},
	} {
		ui.Keys(step.keys...)
		kittest.Equal(t, speechtest.Describe(focus()), step.want)
	}
}

func TestAReaderThatStartsLateIsIntroducedAndCanGoThroughText(t *testing.T) {
	ui := kittest.Show(t, kit.NewText("First"), layout.Bar(kit.NewText("Save"), kit.NewText("Ctrl+S")), kit.NewText("+x").SpokenAs("Added: x"))
	ui.Window.Introduce(func() string { return "A page · of text" })
	reader := speechtest.Listen(ui.Window.Bridge())
	ui.Keys(fyne.KeyTab, fyne.KeyDown, fyne.KeyEnd, fyne.KeyDown)
	kittest.Equal(t, reader.Heard(), []string{
		"A page, of text", `list item "First" [selected]`, `list item "Save, Ctrl+S" [selected]`, `list item "Added: x" [selected]`,
	})
}
