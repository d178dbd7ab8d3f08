package library

import (
	"dtbmeta/internal/msg"
	"dtbmeta/model/draft"
)

// WriteTags is the Edit that tags a book's audio. A book with no file that can be tagged is skipped.
func WriteTags(d *draft.Draft) ([]msg.Text, error) {
	if err := d.WriteTags(); err != nil {
		return nil, msg.Wrap(ErrSkipped, "tags.skipped", "cause", err.Error())
	}
	return nil, nil
}
