package dialog

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
)

// Ask puts a question with a button for each answer. Mark one Default and one Cancel.
func Ask(w *kit.Window, title, text string, answers ...Action) *Dialog {
	return Show(w, &Dialog{Title: title, Content: kit.NewText(text), Actions: answers})
}

// Info tells the user something, with an OK button.
func Info(w *kit.Window, title, text string) *Dialog {
	return Ask(w, title, text, Action{Label: msg.T("kit.ok"), Default: true, Cancel: true})
}

// Error shows an error's message, with OK and a button that copies it. The title says what
// failed; if it is empty, a general one is used.
func Error(w *kit.Window, title string, err error) *Dialog {
	if title == "" {
		title = msg.T("kit.error")
	}
	return Ask(w, title, err.Error(),
		Action{Label: msg.T("kit.copyMessage"), Stay: true, Do: func() { fyne.CurrentApp().Clipboard().SetContent(err.Error()) }},
		Action{Label: msg.T("kit.ok"), Default: true, Cancel: true})
}

// CancelAction returns the usual Cancel button, which only closes its dialog.
func CancelAction() Action { return Action{Label: msg.T("kit.cancel"), Cancel: true} }

// CloseAction returns the only button of a dialog that is just to be read.
func CloseAction() Action { return Action{Label: msg.T("kit.close"), Default: true, Cancel: true} }
