package speech_test

import (
	"testing"

	"dtbmeta/internal/speech/speechtest"
)

// BenchmarkTableKeyWithReader moves the cursor in a table of 100,000 rows, four of them in view.
func BenchmarkTableKeyWithReader(b *testing.B) {
	d := newDesk()
	d.Focus = d.Table
	r := speechtest.Listen(d.Bridge)
	d.Made = 0
	for b.Loop() {
		d.Cursor = (d.Cursor + 997) % d.Books
		d.Changed()
		d.settle()
		r.Events()
	}
	b.ReportMetric(float64(d.Made)/float64(b.N), "rows-made/op")
}
