package kit_test

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/kit/layout"
)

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
	ui.Window.SetContent(layout.Column(controls...))
	ui.Keys(fyne.KeyTab)
	ran := withCommands(ui)
	try := func() {
		*ran = ""
		ui.Press(kit.Ctrl(fyne.KeyS), kit.Ctrl(fyne.KeyR), kit.Ctrl(fyne.KeyZ), kit.Bare(fyne.KeyF8), kit.Shift(fyne.KeyF8))
		kittest.Equal(t, *ran, "save undo next previous ")
	}
	for _, control := range controls {
		kittest.Equal(t, fmt.Sprintf("%p", ui.Window.Focused()), fmt.Sprintf("%p", control))
		try()
		ui.Keys(fyne.KeyTab)
	}
	ui.Window.Canvas().Unfocus()
	try()
	kittest.Equal(t, []bool{ui.Window.Run("save"), ui.Window.Run("revert"), ui.Window.Run("none")}, []bool{true, false, false})
}

func TestADialogHoldsCommandsBackAndLeavesUndoToItsEntry(t *testing.T) {
	ui := kittest.Show(t)
	ran := withCommands(ui)
	ui.Prompt("Name", "")
	ui.Type("abc")
	ui.Press(kit.Ctrl(fyne.KeyS), kit.Bare(fyne.KeyF8), kit.Bare(fyne.KeyF10), kit.Ctrl(fyne.KeyZ))
	kittest.Equal(t, ui.FocusedText(), "")
	ui.Press(kit.Ctrl(fyne.KeyY), kit.Ctrl(fyne.KeyA), kit.Ctrl(fyne.KeyX), kit.Ctrl(fyne.KeyV), kit.Ctrl(fyne.KeyV))
	kittest.Equal(t, ui.FocusedText(), "abcabc")
	kittest.Equal(t, ui.Window.Run("save"), false)
	kittest.Equal(t, *ran, "")
}

func TestMenusByKeyboard(t *testing.T) {
	entry := kit.NewEntry()
	ui := kittest.Show(t, entry)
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
	kittest.Equal(t, *ran+entry.Text, "second undo x")
}

func TestMenusByMouseReachTheFocusedEntry(t *testing.T) {
	entry := kit.NewEntry()
	ui := kittest.Show(t, entry)
	ran := withCommands(ui)
	ui.Type("text")
	ui.Menu("Edit", "Select all")
	ui.Menu("Edit", "Cut")
	kittest.Equal(t, entry.Text, "")
	ui.Menu("Edit", "Paste")
	ui.Menu("File", "Recent", "First")
	kittest.Equal(t, *ran+entry.Text, "first text")
}

func TestListOfKeys(t *testing.T) {
	ui := kittest.Show(t)
	withCommands(ui)
	dialog.ShowKeys(ui.Window, dialog.KeyHelp{Keys: "Ins", Does: "Something else"})
	ui.Want("Save", "Ctrl+S", "Next finding", "F8", "F10", "Something else")
	ui.WantNot("Recent", "Shift+F8")
}

func TestEachWindowGetsItsOwnKeys(t *testing.T) {
	ui := kittest.Show(t, kit.NewEntry())
	ran := withCommands(ui)
	kit.NewWindow(fyne.CurrentApp().NewWindow("Second"))
	ui.Press(kit.Ctrl(fyne.KeyS))
	kittest.Equal(t, *ran, "save ")
	kittest.Equal(t, len(kittest.All[*kit.Entry](ui)), 1)
}
