package kit_test

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
)

func TestDialogsTakeEnterAndEscapeAndTrapFocus(t *testing.T) {
	ui := show(t, kit.NewButton("Behind", nil))
	answers := ""
	ask := func() {
		ui.Window.Ask("Title", "Question",
			kit.Action{Label: "No", Cancel: true, Do: func() { answers += "n" }},
			kit.Action{Label: "Yes", Default: true, Do: func() { answers += "y" }})
	}
	for _, keys := range [][]fyne.KeyName{
		{fyne.KeyReturn}, {fyne.KeyEscape}, {fyne.KeyTab, fyne.KeyTab, fyne.KeyTab, fyne.KeyReturn}, {fyne.KeyLeft, fyne.KeySpace},
	} {
		ask()
		ui.Keys(keys...)
		equal(t, ui.FocusedText(), "Behind")
	}
	ask()
	ui.Tap("Question")
	ui.Keys(fyne.KeyEnter)
	equal(t, answers, "ynnny")
}

func TestDialogsStackAndCloseInAnyOrder(t *testing.T) {
	later := kit.NewButton("Later", nil)
	ui := show(t, kit.NewButton("Behind", nil), later)
	prompt(ui, "Lowest", "kept")
	middle := ui.Window.Info("Middle", "")
	ui.Window.Error("", errors.New("on top"))
	middle.Close()
	middle.Close()
	ui.Window.Focus(later)
	ui.Want("on top")
	ui.Keys(fyne.KeyReturn)
	equal(t, ui.FocusedText(), "kept")
	ui.Keys(fyne.KeyEscape)
	equal(t, ui.FocusedText(), "Later")
}

// prompt opens a dialog with one entry, whose text is selected.
func prompt(ui *kittest.UI, title, text string) {
	entry := kit.NewEntry()
	entry.SetText(text)
	ui.Window.ShowDialog(&kit.Dialog{Title: title, Content: entry, Actions: []kit.Action{{Label: "OK", Default: true}, kit.CancelAction()}})
	entry.SelectAll()
}

func TestProgressCanBeCancelled(t *testing.T) {
	ui := show(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	progress, started := ui.Window.ShowProgress("Working", cancel), make(chan struct{})
	var result error
	kit.Go(func() (int, error) {
		progress.Set(1, 2, "half")
		close(started)
		<-ctx.Done()
		return 0, ctx.Err()
	}, func(_ int, err error) {
		progress.Close()
		result = err
	})
	ui.NoWait = true
	<-started
	ui.Want("half")
	ui.Keys(fyne.KeyEscape)
	ui.NoWait = false
	ui.WantNot("Working")
	equal(t, result, context.Canceled)
}

func TestPanicsBecomeErrors(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	entry := kit.NewEntry()
	entry.OnChanged = func(string) { panic("in entry") }
	ui := show(t, entry, kit.NewButton("Go", func() { panic("in button") }))
	caught := 0
	ui.Window.OnPanic = func(error) { caught++ }
	ui.Window.SetCommands([]kit.Command{{Key: kit.Bare(fyne.KeyF5), Action: func() { panic("in command") }}})
	for cause, act := range map[string]func(){
		"in entry":   func() { ui.Window.Focus(entry); ui.Type("a") },
		"in button":  func() { ui.Tap("Go") },
		"in command": func() { ui.Keys(fyne.KeyF5) },
		"in work": func() {
			kit.Go(func() (int, error) { panic("in work") }, func(_ int, err error) { ui.Window.Error("", err) })
		},
	} {
		act()
		ui.Want(cause)
		ui.Keys(fyne.KeyEscape)
	}
	equal(t, caught, 4)
}

func TestEachWindowGetsItsOwnKeys(t *testing.T) {
	ui := show(t, kit.NewEntry())
	ran := withCommands(ui)
	kit.NewWindow(fyne.CurrentApp().NewWindow("Second"))
	ui.Press(kit.Ctrl(fyne.KeyS))
	equal(t, *ran, "save ")
	equal(t, len(kittest.All[*kit.Entry](ui)), 1)
}
