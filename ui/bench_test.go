package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
)

// BenchmarkKeystroke types a letter that makes a date wrong and deletes it, so
// that every keystroke changes the message, the findings and the counts. Painting is not included.
func BenchmarkKeystroke(b *testing.B) {
	d := sit(b, booktest.Daisy202Of(b, 1000).Unset("dc:subject").Set("dc:language", "EN-UK").Folder())
	d.set("date", "2021-03-15")
	entry := d.Window.Focused()
	for i := 0; b.Loop(); i++ {
		if i%2 == 0 {
			entry.TypedRune('1')
		} else {
			entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
		}
	}
	d.Settle()
}
