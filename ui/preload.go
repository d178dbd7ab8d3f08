package ui

import (
	"context"
	"sync"
	"time"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// preloadWait is how long the window may be held back for its first book.
const preloadWait = 100 * time.Millisecond

// readAhead reads a book while the window is being made, so that the start screen
// need not come first. The function that it returns gives nil if that takes too long or
// the book needs a question asked; it is then opened in the usual way.
func readAhead(path string, options draft.Options) func() *draft.Draft {
	ctx, cancel := context.WithTimeout(context.Background(), preloadWait)
	result := make(chan *draft.Draft, 1)
	go func() {
		var d *draft.Draft
		defer func() {
			_ = recover() // the usual way meets the same fault, and reports it
			result <- d
			cancel()
		}()
		found, err := book.Find(path)
		if err != nil || len(found) != 1 {
			return
		}
		if unsaved, err := draft.FindUnsaved(found[0]); err != nil || unsaved != nil {
			return
		}
		if loaded, err := draft.Load(ctx, found[0], options); err == nil && !loaded.Contents().Interrupted {
			d = loaded
		}
	}()
	return func() *draft.Draft {
		<-ctx.Done()
		select {
		case d := <-result:
			return d
		default:
			return nil
		}
	}
}

// loadText has the messages and Fyne's fonts read while the graphics start. Nothing may
// measure or draw text until the function that it returns has been called.
func loadText() (wait func()) {
	var loading sync.WaitGroup
	loading.Go(func() {
		for _, style := range []fyne.TextStyle{{}, {Bold: true}} {
			fyne.MeasureText(msg.T("editor.save"), look.Em(1), style)
		}
	})
	return loading.Wait
}
