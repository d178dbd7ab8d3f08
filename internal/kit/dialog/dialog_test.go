package dialog_test

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/kittest"
)

func TestDialogsTakeEnterAndEscapeAndTrapFocus(t *testing.T) {
	ui := kittest.Show(t, kit.NewButton("Behind", nil))
	answers := ""
	ask := func() {
		dialog.Ask(ui.Window, "Title", "Question",
			dialog.Action{Label: "No", Cancel: true, Do: func() { answers += "n" }},
			dialog.Action{Label: "Yes", Default: true, Do: func() { answers += "y" }})
	}
	for _, keys := range [][]fyne.KeyName{
		{fyne.KeyReturn}, {fyne.KeyEscape}, {fyne.KeyTab, fyne.KeyTab, fyne.KeyTab, fyne.KeyReturn}, {fyne.KeyLeft, fyne.KeySpace},
	} {
		ask()
		ui.Keys(keys...)
		kittest.Equal(t, ui.FocusedText(), "Behind")
	}
	ask()
	ui.Tap("Question")
	ui.Keys(fyne.KeyEnter)
	kittest.Equal(t, answers, "ynnny")
}

func TestDialogsStackAndCloseInAnyOrder(t *testing.T) {
	later := kit.NewButton("Later", nil)
	ui := kittest.Show(t, kit.NewButton("Behind", nil), later)
	ui.Prompt("Lowest", "kept")
	middle := dialog.Info(ui.Window, "Middle", "")
	dialog.Error(ui.Window, "", errors.New("on top"))
	middle.Close()
	middle.Close()
	ui.Window.Focus(later)
	ui.Want("on top")
	ui.Keys(fyne.KeyReturn)
	kittest.Equal(t, ui.FocusedText(), "kept")
	ui.Keys(fyne.KeyEscape)
	kittest.Equal(t, ui.FocusedText(), "Later")
}

func TestProgressCanBeCancelled(t *testing.T) {
	ui := kittest.Show(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	progress, started := dialog.ShowProgress(ui.Window, "Working", cancel), make(chan struct{})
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
	kittest.Equal(t, result, context.Canceled)
}

func TestPanicsBecomeErrors(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	entry := kit.NewEntry()
	entry.OnChanged = func(string) { panic("in entry") }
	ui := kittest.Show(t, entry, kit.NewButton("Go", func() { panic("in button") }))
	caught := 0
	ui.Window.OnPanic = func(error) { caught++ }
	ui.Window.SetCommands([]kit.Command{{Key: kit.Bare(fyne.KeyF5), Action: func() { panic("in command") }}})
	for cause, act := range map[string]func(){
		"in entry":   func() { ui.Window.Focus(entry); ui.Type("a") },
		"in button":  func() { ui.Tap("Go") },
		"in command": func() { ui.Keys(fyne.KeyF5) },
		"in work": func() {
			kit.Go(func() (int, error) { panic("in work") }, func(_ int, err error) { dialog.Error(ui.Window, "", err) })
		},
	} {
		act()
		ui.Want(cause)
		ui.Keys(fyne.KeyEscape)
	}
	kittest.Equal(t, caught, 4)
}
