package kit_test

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

func TestButtons(t *testing.T) {
	presses := 0
	button := kit.NewButton("Go", func() { presses++ })
	ui := kittest.Show(t, kit.NewEntry(), button, kit.NewIconButton(theme.DeleteIcon(), "Remove", func() { presses += 10 }))
	ui.Type("\t\n ")
	ui.Tap("Go")
	button.Disable()
	kittest.Equal(t, ui.Texts(), []string{"Go", "Remove", "Remove"})
	ui.Type(" ")
	ui.Tap("Go")
	kittest.Equal(t, presses, 13)
}

func TestSpaceOnAButtonIsNotTypedIntoWhatItFocuses(t *testing.T) {
	entry, button := kit.NewEntry(), kit.NewButton("Add", nil)
	ui := kittest.Show(t, button, entry)
	button.OnTapped = func() { ui.Window.Focus(entry) }
	ui.Type(" a")
	kittest.Equal(t, entry.Text, "a")
}

func TestChoices(t *testing.T) {
	var log []string
	note := func(i int) { log = append(log, fmt.Sprint(i)) }
	check := kit.NewCheck("Tick", func(on bool) { log = append(log, fmt.Sprint(on)) })
	radio, list := kit.NewRadio([]string{"A", "B", "C"}, note), kit.NewSelect([]string{"One", "Two", "Three"}, note)
	ui := kittest.Show(t, check, radio, list)
	check.SetChecked(true)
	radio.SetSelected(0)
	ui.Keys(fyne.KeySpace, fyne.KeyTab, fyne.KeyUp, fyne.KeyTab, fyne.KeyDown, fyne.KeyDown, fyne.KeyEscape)
	kittest.Equal(t, list.Selected(), -1)
	ui.Type("tt\n")
	ui.Tap("B")
	ui.Tap("Three")
	ui.Tap("One")
	kittest.Equal(t, log, []string{"false", "2", "2", "1", "0"})
}

func TestTabTakesTheOptionOfAnOpenListAndMovesOn(t *testing.T) {
	list, before, after := kit.NewSelect([]string{"One", "Two", "Three"}, nil), kit.NewEntry(), kit.NewEntry()
	ui := kittest.Show(t, before, list, after)
	ui.Keys(fyne.KeyTab, fyne.KeySpace, fyne.KeyTab)
	kittest.Equal(t, list.Selected(), -1)
	ui.Press(kit.Shift(fyne.KeyTab))
	ui.Type("t\ta")
	kittest.Equal(t, list.Selected(), 1)
	ui.Press(kit.Shift(fyne.KeyTab), kit.Bare(fyne.KeyDown), kit.Bare(fyne.KeyDown), kit.Shift(fyne.KeyTab))
	ui.Type("b")
	kittest.Equal(t, list.Selected(), 2)
	kittest.Equal(t, []string{before.Text, after.Text}, []string{"b", "a"})
}

func TestEntry(t *testing.T) {
	var log []string
	line, lines := kit.NewEntry(), kit.NewMultiLineEntry(3)
	line.OnChanged = func(s string) { log = append(log, s) }
	line.OnFocusGained = func() { log = append(log, "in") }
	line.OnFocusLost = func() { log = append(log, "out") }
	line.PasteFilter = strings.ToUpper
	ui := kittest.Show(t, line, lines)
	line.SetTextSilently("x")
	fyne.CurrentApp().Clipboard().SetContent("a\r\nb\r\n")
	ui.Press(kit.Ctrl(fyne.KeyV))
	fyne.CurrentApp().Clipboard().SetContent("")
	ui.Press(kit.Ctrl(fyne.KeyA), kit.Ctrl(fyne.KeyV))
	ui.Type("\tone\ntwo\t")
	kittest.Equal(t, log, []string{"in", "xA B", "out", "in"})
	kittest.Equal(t, []string{line.Text, lines.Text}, []string{"xA B", "one\ntwo"})
}

func TestPicker(t *testing.T) {
	picker := kit.NewPicker(func(typed string) (found []kit.Suggestion) {
		for _, name := range []string{"english", "finnish", "french"} {
			if strings.HasPrefix(name, typed) {
				found = append(found, kit.Suggestion{Value: name[:2], Label: name})
			}
		}
		return found
	})
	var log []string
	picker.OnPicked = func(s kit.Suggestion) { log = append(log, s.Label) }
	picker.OnFocusLost = func() { log = append(log, "out") }
	ui := kittest.Show(t, picker, kit.NewButton("Next", nil))
	ui.Type("f")
	ui.Want("finnish", "french")
	ui.Keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	ui.WantNot("french")
	ui.Type("-CA")
	kittest.Equal(t, picker.Text, "fr-CA")
	ui.Replace("e")
	ui.Keys(fyne.KeyEscape)
	ui.WantNot("english")
	ui.Keys(fyne.KeyDown)
	ui.Tap("english")
	kittest.Equal(t, ui.FocusedText(), "en")
	picker.PickFirst = true
	ui.Replace("fi\n")
	ui.Replace("f\t")
	ui.WantNot("french")
	kittest.Equal(t, picker.Text, "f")
	kittest.Equal(t, log, []string{"french", "english", "finnish", "out"})
}
