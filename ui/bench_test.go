package ui

import (
	"strconv"
	"testing"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/catalog"
	"dtbmeta/model/library"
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

// BenchmarkLibrary works the real page on 100,000 rows, from the key to the table's cells. Painting is not included.
func BenchmarkLibrary(b *testing.B) {
	d := sit(b, newShelf(b).root)
	v := d.app.library
	for i := v.rows.Len(); i < 100_000; i++ {
		row := *v.rows.Row(i % 3)
		row.Location.Root += strconv.Itoa(i)
		v.rows.Put(&row)
	}
	v.requery()
	d.Settle()
	for name, step := range map[string]func(turn bool){
		"page":   func(bool) { v.table.TypedKey(&fyne.KeyEvent{Name: fyne.KeyPageDown}) },
		"sort":   func(turn bool) { v.sortBy(library.FieldColumn(catalog.Title), turn); d.Settle() },
		"search": func(turn bool) { v.filters.search.SetText(map[bool]string{true: "press"}[turn]); d.Settle() },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				step(i%2 == 0)
			}
		})
	}
}
