package ui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
)

// Every page, and every dialog that a command opens, fits a laptop's screen at the highest zoom in every language.
func TestNothingIsCutOffAtTheHighestZoom(t *testing.T) {
	root := newShelf(t).root
	for _, language := range msg.Languages() {
		for _, path := range []string{"", root, filepath.Join(root, "a")} {
			d := sit(t, path)
			d.app.setLanguage(language.String())
			d.app.setZoom(look.MaxZoom)
			if d.Settle(); d.app.editor != nil {
				d.Type("Edited ")
			}
			for _, id := range []string{
				"", "open", "open-path", "review", "restore", "settings", "go-to-field", "attributes", "save-template", "encoding",
				"spoken", "bulk", "columns", "take-back", "report", "field-help", "keys", "screen-readers", "about", "next-pane", "close",
			} {
				d.Window.Run(id)
				d.Settle()
				if cut := d.CutOff(); len(cut) > 0 {
					t.Errorf("%s, %s, after %q: cut off: %q", language, path, id, cut)
				}
				if d.Window.InDialog() {
					d.Keys(fyne.KeyEscape)
				}
				if d.Window.InDialog() {
					t.Fatalf("Escape does not close the dialog of %q", id)
				}
			}
		}
	}
}
