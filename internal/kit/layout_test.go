package kit_test

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

var long = strings.Repeat("Words that go on. ", 12)

type form struct {
	*kittest.UI
	entries  []*kit.Entry
	messages []*kit.Text
	scroll   *kit.Scroll
	panes    *kit.Panes
	fix      *kit.Button
}

func newForm(t testing.TB) *form {
	f := &form{UI: kittest.New(t), fix: kit.NewButton("Fix: "+long[:90], nil)}
	rows := layout.Column()
	for i := range 45 {
		entry, message := kit.NewEntry(), kit.NewText("")
		f.entries, f.messages = append(f.entries, entry), append(f.messages, message)
		rows.Objects = append(rows.Objects, layout.Labelled(14, kit.NewText(fmt.Sprint("Field ", i)), layout.Column(entry, message)))
	}
	f.scroll = kit.NewScroll(rows)
	f.panes = kit.NewPanes("Fields", f.scroll, "Findings", layout.Card(kit.NewScroll(layout.Column(kit.NewText(long), layout.Flow(f.fix)))), 26)
	f.Window.SetContent(layout.Pad(layout.Page(kit.NewTitle(long).OneLine(), f.panes, layout.Bar(kit.NewText("Status"), kit.NewButton("Save", nil)))))
	return f
}

func TestFocusIsAlwaysInViewAndNothingIsCutOff(t *testing.T) {
	for _, zoom := range []int{look.MinZoom, 100, 200, look.MaxZoom} {
		t.Run(fmt.Sprint(zoom), func(t *testing.T) {
			f := newForm(t)
			withCommands(f.UI)
			f.messages[3].SetText(long)
			f.Window.Focus(f.entries[40])
			look.SetTheme(look.HighContrast, zoom)
			kittest.Equal(t, f.InView(f.entries[40]), true)
			f.Window.Focus(f.entries[0])
			for _, entry := range f.entries[:20] {
				kittest.Equal(t, f.Window.Focused() == entry && f.InView(entry), true)
				f.Keys(fyne.KeyTab)
			}
			kittest.Equal(t, f.Sees("Findings"), zoom >= 200)
			kittest.Equal(t, f.CutOff(), nil)
			f.Window.Focus(f.fix)
			kittest.Equal(t, f.InView(f.fix), true)
			kittest.Equal(t, f.CutOff(), nil)
			f.Keys(fyne.KeyF10, fyne.KeyUp, fyne.KeyRight)
			kittest.Equal(t, f.CutOff(), nil)
			dialog.Ask(f.Window, "Question", strings.Repeat(long, 9), dialog.Action{Label: long[:30]}, dialog.Action{Label: long[:40]})
			kittest.Equal(t, f.CutOff(), nil)
			kittest.Equal(t, f.Window.Canvas().Size(), fyne.NewSize(1366, 768))
		})
	}
}

func TestCutOffNoticesOverflow(t *testing.T) {
	ui := kittest.New(t)
	ui.Window.SetContent(layout.Column(kit.NewText(strings.Repeat("line\n", 80))))
	kittest.Equal(t, len(ui.CutOff()), 1)
}

func TestRowsStackAndGrowWhenNarrow(t *testing.T) {
	label, content, next := kit.NewText("Label"), kit.NewText(long), kit.NewText("Next")
	first, second := kit.NewButton(long[:35], nil), kit.NewButton(long[:35], nil)
	ui := kittest.Show(t, layout.Labelled(12, label, content), next, layout.Flow(first, second))
	ui.Settle()
	wide := content.Size().Height
	kittest.Equal(t, content.Position().Y == 0 && content.Position().X > 0 && second.Position().Y == 0, true)
	ui.Window.Resize(fyne.NewSize(400, 600))
	ui.Settle()
	kittest.Equal(t, content.Position().X == 0 && content.Position().Y >= label.Size().Height, true)
	kittest.Equal(t, content.Size().Height > wide && next.Position().Y >= content.Position().Y+content.Size().Height, true)
	kittest.Equal(t, second.Position().X == 0 && second.Position().Y > 0, true)
}

func TestTheWheelPassesThroughAnEntryWithNothingToScroll(t *testing.T) {
	line, lines := kit.NewEntry(), kit.NewMultiLineEntry(3)
	ui := kittest.Show(t, kit.NewText("\n\n\n"), line, lines, kit.NewText(strings.Repeat("\n", 90)))
	scroll := ui.Window.Content().(*kit.Scroll)
	line.SetText(strings.Repeat(long, 3))
	ui.Wheel(line, 10)
	ui.Wheel(lines, 10)
	kittest.Equal(t, scroll.Offset(), 20)
	lines.SetText(strings.Repeat("line\n", 20))
	ui.Wheel(lines, 10)
	kittest.Equal(t, scroll.Offset(), 20)
}

func TestLongTextCanBeReadByKeyboard(t *testing.T) {
	end := kit.NewText("The end")
	ui := kittest.Show(t, kit.NewText(strings.Repeat("line\n", 90)), end)
	kittest.Equal(t, ui.InView(end), false)
	ui.Keys(fyne.KeyEnd)
	kittest.Equal(t, ui.InView(end), true)
}

// BenchmarkKeystroke types a letter into a form of 45 rows and changes the row's message.
func BenchmarkKeystroke(b *testing.B) {
	f := newForm(b)
	entry := f.entries[20]
	entry.OnChanged = func(s string) { f.messages[20].Set(s, kit.ToneError) }
	f.Window.Focus(entry)
	for b.Loop() {
		entry.TypedRune('a')
		entry.SetTextSilently("")
	}
}

func BenchmarkRelayoutForm(b *testing.B) {
	f := newForm(b)
	for b.Loop() {
		layout.Relayout(f.scroll)
	}
}
