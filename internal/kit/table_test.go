package kit_test

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
)

func newTable(t testing.TB, prepare func(*kit.Table)) (*kittest.UI, *kit.Table) {
	ui := kittest.New(t)
	var columns []kit.TableColumn
	for _, title := range "ABCDEFGH" {
		columns = append(columns, kit.TableColumn{Title: string(title), WidthEm: 16})
	}
	table := kit.NewTable(columns, func(row, column int) (string, kit.Tone) {
		if column == 2 {
			return fmt.Sprint(row, long), kit.TonePlain
		}
		return fmt.Sprint(columns[column].Title, row, "."), kit.TonePlain
	})
	table.SetRows(100_000)
	prepare(table)
	ui.Window.SetContent(layout.Page(nil, table, kit.NewButton("After", nil)))
	ui.Window.Focus(table)
	return ui, table
}

func TestTableByKeyboard(t *testing.T) {
	activated := -1
	ui, table := newTable(t, func(table *kit.Table) { table.OnActivated = func(row int) { activated = row } })
	ui.Press(kit.Bare(fyne.KeyDown), kit.Shift(fyne.KeyDown), kit.Ctrl(fyne.KeyDown), kit.Ctrl(fyne.KeyDown), kit.Bare(fyne.KeySpace))
	kittest.Equal(t, table.Selection(), []int{0, 1, 3})
	ui.Press(kit.Bare(fyne.KeyEnd), kit.Shift(fyne.KeyUp), kit.Bare(fyne.KeyReturn))
	kittest.Equal(t, table.Selection(), []int{99_998, 99_999})
	kittest.Equal(t, activated, 99_998)
	kittest.Equal(t, ui.InView(ui.Find("A99999.")), true)
	kittest.Equal(t, len(ui.Texts()) < 400, true)
	ui.Keys(fyne.KeyHome, fyne.KeyPageDown, fyne.KeyPageDown)
	kittest.Equal(t, table.Cursor() > 40 && ui.InView(ui.Find(fmt.Sprint("A", table.Cursor(), "."))), true)
	ui.Keys(fyne.KeyPageUp, fyne.KeyPageUp, fyne.KeyRight, fyne.KeyRight, fyne.KeyRight, fyne.KeyRight)
	kittest.Equal(t, ui.InView(ui.Find("H0.")), true)
	ui.Press(kit.Ctrl(fyne.KeyA), kit.Bare(fyne.KeyTab))
	kittest.Equal(t, len(table.Selection()), 100_000)
	kittest.Equal(t, ui.FocusedText(), "After")
}

func TestTableByMouse(t *testing.T) {
	var log []string
	ui, table := newTable(t, func(table *kit.Table) {
		table.OnActivated = func(row int) { log = append(log, fmt.Sprint(row)) }
		table.OnSort = func(column int, descending bool) { log = append(log, fmt.Sprint(column, descending)) }
	})
	ui.Tap("A1.")
	ui.Click(ui.Find("A3."), fyne.KeyModifierShift)
	ui.Click(ui.Find("A2."), fyne.KeyModifierShortcutDefault)
	kittest.Equal(t, table.Selection(), []int{1, 3})
	ui.Tap("B")
	ui.Tap("B")
	ui.Tap("B5.")
	ui.Tap("B5.")
	kittest.Equal(t, log, []string{"1 false", "1 true", "5"})
}

func TestTableTicks(t *testing.T) {
	ticks := map[int]bool{}
	ui, _ := newTable(t, func(table *kit.Table) {
		table.Ticked = func(row int) bool { return ticks[row] }
		table.OnTicked = func(row int, on bool) { ticks[row] = on }
	})
	ui.Press(kit.Bare(fyne.KeyDown), kit.Shift(fyne.KeyDown), kit.Bare(fyne.KeySpace), kit.Bare(fyne.KeyUp), kit.Bare(fyne.KeySpace))
	kittest.Equal(t, ticks, map[int]bool{0: false, 1: true})
}

func TestTableFollowsItsRows(t *testing.T) {
	ui, table := newTable(t, func(table *kit.Table) { table.Select(5000) })
	kittest.Equal(t, ui.InView(ui.Find("A5000.")), true)
	for _, zoom := range []int{look.MaxZoom, 100} {
		look.SetTheme(look.Dark, zoom)
		kittest.Equal(t, ui.InView(ui.Find("A5000.")), true)
	}
	table.SetRows(2)
	ui.Want("A0.", "A1.")
	kittest.Equal(t, table.Cursor(), 1)
	table.SetRows(0)
	ui.Keys(fyne.KeyDown, fyne.KeyEnd, fyne.KeySpace, fyne.KeyReturn)
	kittest.Equal(t, table.Cursor(), -1)
	ui.WantNot("A0.")
}

// BenchmarkTableScroll moves by one new row, and by a page of them, without painting.
func BenchmarkTableScroll(b *testing.B) {
	for _, key := range []fyne.KeyName{fyne.KeyDown, fyne.KeyPageDown} {
		b.Run(string(key), func(b *testing.B) {
			_, table := newTable(b, func(table *kit.Table) { table.Select(50) })
			for b.Loop() {
				if table.Cursor() == table.Rows()-1 {
					table.Select(50)
				}
				table.TypedKey(&fyne.KeyEvent{Name: key})
			}
		})
	}
}

func TestWhatAClickOpensKeepsFocus(t *testing.T) {
	ui, table := newTable(t, func(*kit.Table) {})
	ask := func() { ui.Prompt("Title", "focused") }
	table.OnActivated = func(int) { ask() }
	ui.Window.SetCommands([]kit.Command{{Menu: "File", Label: "Rename", Action: ask}})
	ui.Menu("File", "Rename")
	kittest.Equal(t, ui.FocusedText(), "focused")
	ui.Keys(fyne.KeyEscape)
	ui.Tap("A1.")
	ui.Tap("A1.")
	kittest.Equal(t, ui.FocusedText(), "focused")
}
