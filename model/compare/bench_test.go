package compare_test

import (
	"fmt"
	"testing"

	"dtbmeta/internal/booktest"
	"dtbmeta/model/compare"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

func BenchmarkTwoDeliveriesOf100Books(b *testing.B) {
	first, second := b.TempDir(), b.TempDir()
	for i := range 100 {
		one := booktest.Daisy202Of(b, 10).Replace("*", booktest.UID, fmt.Sprint("lib-", i))
		one.FolderAt(fmt.Sprint(first, "/", i))
		one.FolderAt(fmt.Sprint(second, "/", 99-i))
	}
	for b.Loop() {
		if c, err := compare.Delivery(b.Context(), first, library.Find(second), draft.Options{}, nil); err != nil || c.Differs() {
			b.Fatal("the deliveries differ:", err)
		}
	}
}
