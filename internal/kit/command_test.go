package kit_test

import (
	"fmt"
	"reflect"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func show(t testing.TB, objects ...fyne.CanvasObject) *kittest.UI {
	t.Helper()
	ui := kittest.New(t)
	ui.Window.SetContent(kit.NewScroll(kit.Column(objects...)))
	ui.Window.Focus(kit.FirstFocusable(ui.Window.Content()))
	return ui
}

// withCommands gives the window a small table, and returns the log of what ran.
func withCommands(ui *kittest.UI) *string {
	ran := new(string)
	log := func(name string) func() { return func() { *ran += name + " " } }
	ui.Window.SetCommands(append([]kit.Command{
		{ID: "save", Menu: "File", Label: "Save", Key: kit.Ctrl(fyne.KeyS), Action: log("save")},
		{ID: "revert", Menu: "File", Label: "Revert", Key: kit.Ctrl(fyne.KeyR), Action: log("revert"), Enabled: func() bool { return false }},
		{Menu: "File", Label: "Recent", Items: func() []kit.Command {
			return []kit.Command{{Label: "First", Action: log("first")}, {Label: "Second", Action: log("second")}}
		}},
		{Menu: "Edit", Label: "Undo", Key: kit.Ctrl(fyne.KeyZ), Action: log("undo")},
		{Label: "Next finding", Key: kit.Bare(fyne.KeyF8), Action: log("next")},
		{Key: kit.Shift(fyne.KeyF8), Action: log("previous")},
	}, ui.Window.ClipboardCommands("Edit")...))
	return ran
}

func TestShortcutsWorkFromEveryControl(t *testing.T) {
	ui := kittest.New(t)
	controls := []fyne.CanvasObject{
		kit.NewEntry(), kit.NewMultiLineEntry(2), kit.NewButton("B", nil), kit.NewCheck("C", nil),
		kit.NewSelect([]string{"S"}, nil), kit.NewRadio([]string{"R"}, nil), kit.NewTabs([]string{"T"}, nil),
		kit.NewPicker(func(string) []kit.Suggestion { return nil }), kit.NewTable(nil, nil),
	}
	ui.Window.SetContent(kit.Column(controls...))
	ui.Keys(fyne.KeyTab)
	ran := withCommands(ui)
	try := func() {
		*ran = ""
		ui.Press(kit.Ctrl(fyne.KeyS), kit.Ctrl(fyne.KeyR), kit.Ctrl(fyne.KeyZ), kit.Bare(fyne.KeyF8), kit.Shift(fyne.KeyF8))
		equal(t, *ran, "save undo next previous ")
	}
	for _, control := range controls {
		equal(t, fmt.Sprintf("%p", ui.Window.Focused()), fmt.Sprintf("%p", control))
		try()
		ui.Keys(fyne.KeyTab)
	}
	ui.Window.Canvas().Unfocus()
	try()
	equal(t, []bool{ui.Window.Run("save"), ui.Window.Run("revert"), ui.Window.Run("none")}, []bool{true, false, false})
}

func TestADialogHoldsCommandsBackAndLeavesUndoToItsEntry(t *testing.T) {
	ui := show(t)
	ran := withCommands(ui)
	prompt(ui, "Name", "")
	ui.Type("abc")
	ui.Press(kit.Ctrl(fyne.KeyS), kit.Bare(fyne.KeyF8), kit.Bare(fyne.KeyF10), kit.Ctrl(fyne.KeyZ))
	equal(t, ui.FocusedText(), "")
	ui.Press(kit.Ctrl(fyne.KeyY), kit.Ctrl(fyne.KeyA), kit.Ctrl(fyne.KeyX), kit.Ctrl(fyne.KeyV), kit.Ctrl(fyne.KeyV))
	equal(t, ui.FocusedText(), "abcabc")
	equal(t, ui.Window.Run("save"), false)
	equal(t, *ran, "")
}

func TestMenusByKeyboard(t *testing.T) {
	entry := kit.NewEntry()
	ui := show(t, entry)
	ran := withCommands(ui)
	ui.Keys(fyne.KeyF10, fyne.KeyDown, fyne.KeyReturn)
	ui.Want("Revert", "Ctrl+R")
	ui.Keys(fyne.KeyDown, fyne.KeyRight, fyne.KeyLeft)
	ui.WantNot("Second")
	ui.Keys(fyne.KeyRight, fyne.KeyDown, fyne.KeyReturn)
	ui.Keys(fyne.KeyF10, fyne.KeyRight, fyne.KeySpace)
	ui.Press(kit.Alt(fyne.KeyE))
	ui.Want("Undo")
	ui.Keys(fyne.KeyEscape, desktop.KeyAltLeft)
	ui.Want("Save")
	ui.Keys(desktop.KeyAltLeft)
	ui.Type("x")
	equal(t, *ran+entry.Text, "second undo x")
}

func TestMenusByMouseReachTheFocusedEntry(t *testing.T) {
	entry := kit.NewEntry()
	ui := show(t, entry)
	ran := withCommands(ui)
	ui.Type("text")
	ui.Menu("Edit", "Select all")
	ui.Menu("Edit", "Cut")
	equal(t, entry.Text, "")
	ui.Menu("Edit", "Paste")
	ui.Menu("File", "Recent", "First")
	equal(t, *ran+entry.Text, "first text")
}

func TestListOfKeys(t *testing.T) {
	ui := show(t)
	withCommands(ui)
	ui.Window.ShowKeys(kit.KeyHelp{Keys: "Ins", Does: "Something else"})
	ui.Want("Save", "Ctrl+S", "Next finding", "F8", "F10", "Something else")
	ui.WantNot("Recent", "Shift+F8")
}
