package ui

import (
	"strconv"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/kittest"
	"dtbmeta/internal/speech/speechtest"
)

// BenchmarkKeystroke types a letter that makes a date wrong and deletes it, so
// that every keystroke changes the message, the findings and the counts. Painting is not included.
func BenchmarkKeystroke(b *testing.B) { keystrokes(b, false) }

// BenchmarkKeystrokeWithAReader adds the snapshot and its events. The reader's own time is not included.
func BenchmarkKeystrokeWithAReader(b *testing.B) { keystrokes(b, true) }

func keystrokes(b *testing.B, heard bool) {
	d := sit(b, booktest.Daisy202Of(b, 1000).Unset("dc:subject").Set("dc:language", "EN-UK").Folder())
	d.set("date", "2021-03-15")
	entry := d.Window.Focused()
	var reader *speechtest.Reader
	if heard {
		reader = listen(d).reader
	}
	for i := 0; b.Loop(); i++ {
		if i%2 == 0 {
			entry.TypedRune('1')
		} else {
			entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
		}
		if heard && len(reader.Events()) == 0 {
			b.Fatal("the reader was told nothing")
		}
	}
	d.Settle()
}

// BenchmarkLibrary works the real page on 100,000 rows, from the key to the table's cells. Painting is not included.
func BenchmarkLibrary(b *testing.B) {
	d := sit(b, newShelf(b).root)
	v, table := d.app.library, kittest.All[*kit.Table](d.UI)[0]
	search := kittest.All[*kit.Entry](d.UI)[0]
	for i := v.Rows().Len(); i < 100_000; i++ {
		row := *v.Rows().Row(i % 3)
		row.Location.Root += strconv.Itoa(i)
		v.Rows().Put(&row)
	}
	v.Changed("")
	d.Settle()
	for name, step := range map[string]func(turn bool){
		"page":   func(bool) { table.TypedKey(&fyne.KeyEvent{Name: fyne.KeyPageDown}) },
		"sort":   func(turn bool) { table.OnSort(1, turn); d.Settle() },
		"search": func(turn bool) { search.SetText(map[bool]string{true: "press"}[turn]); d.Settle() },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				step(i%2 == 0)
			}
		})
	}
	search.SetText("")
	d.Window.Focus(table)
	d.Settle()
	reader := listen(d).reader
	b.Run("page with a reader", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			if table.Navigate(fyne.KeyPageDown); i%1000 == 0 {
				table.Navigate(fyne.KeyHome)
			}
			reader.Events()
		}
		b.ReportMetric(float64(len(d.Window.Bridge().Tree().Nodes())), "nodes")
	})
}
