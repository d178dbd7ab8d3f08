package check

import (
	"strings"

	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/private"
)

// checkDisc allows a link that says more than the title, such as the author too. Its fix is never safe: the page is not this book's alone.
func checkDisc(r *run) {
	title, stated := r.first(catalog.Title)
	if c := r.view.Contents; !stated || c == nil || private.Of(c).Disc == nil {
		return
	}
	entry, field := private.Of(r.view.Contents).Disc, r.FieldOf(title)
	listed := r.DiscTitle(entry.Title)
	if strings.Contains(loose.Fold(listed), loose.Fold(field.Clean(title.Value))) {
		return
	}
	r.add(Finding{
		Text:  msg.New("check.disc", "file", entry.File, "copy", brief(listed), "value", brief(title.Value)),
		Field: field, Item: title.ID, File: entry.File, Line: entry.Line, Files: []string{entry.File},
		Fixes: []Fix{repair(msg.Count("fix.align", 1), false, []book.Repair{{Kind: book.AlignDisc}})},
	})
}
