package journal

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAFileHeldOpen(t *testing.T) {
	book := newBook(t, false)
	held, err := os.Open(filepath.Join(book.Root, "text", "b.html"))
	must(t, err)
	_, err = commit(book, changesBetween(0, 1))
	mustBe(t, err, nil, "b.html is in use")
	wantFiles(t, contents(t, book), edition(0))

	time.AfterFunc(100*time.Millisecond, func() { held.Close() })
	save(t, book, 0, 1)
	wantFiles(t, contents(t, book), edition(1))
}
