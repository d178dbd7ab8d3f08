package draft

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
)

// Notice is a consequence of the edits that the user should know of before saving.
type Notice struct {
	// Field is the field that it arises from, or nil.
	Field *catalog.Field
	Text  msg.Text
}

// Notices lists the consequences of saving the edits.
func (d *Draft) Notices() []Notice {
	if !d.Dirty() {
		return nil
	}
	var notices []Notice
	opened := d.opened()
	if old, _ := opened.UID(); !old.Blank() && d.state.UIDChanged() {
		notices = append(notices, Notice{d.Schema().Field(catalog.Identifier), msg.New("notice.bookmarks")})
	}
	spoken := d.Spoken()
	for _, key := range []catalog.Key{catalog.Title, catalog.Creator} {
		i := slices.IndexFunc(spoken, func(s Spoken) bool { return s.Field.Key == key })
		if i >= 0 && !slices.Equal(opened.Values(key), d.Values(key)) {
			notices = append(notices, Notice{spoken[i].Field, msg.New("notice.spoken", "file", spoken[i].File, "text", spoken[i].Now)})
		}
	}
	if d.changesSpokenText() {
		notices = append(notices, Notice{nil, msg.New("notice.audio")})
	}
	for _, item := range d.state.Saved() {
		old, _ := d.Book().Original(item.ID)
		if sorted := item.Attr(catalog.AttrFileAs); sorted != "" && sorted == old.Attr(catalog.AttrFileAs) && catalog.OneLine(old.Value) != catalog.OneLine(item.Value) {
			notices = append(notices, Notice{d.FieldOf(item), msg.New("notice.fileAs", "value", item.Value, "sorted", sorted)})
		}
	}
	if c := d.contents; c != nil && len(c.StaleChecksums()) > 0 {
		notices = append(notices, Notice{nil, msg.New("notice.checksums", "files", msg.List(c.StaleChecksums(), 3))})
	}
	if c := d.contents; c != nil && len(c.Unreadable) > 0 {
		notices = append(notices, Notice{nil, msg.Count("notice.unreadable", len(c.Unreadable), "first", c.Unreadable[0].Name)})
	}
	return append(notices, d.tagNotices()...)
}

func (d *Draft) changesSpokenText() bool {
	set := map[string][]int{}
	for _, r := range d.state.Repairs {
		if r.Kind == book.SetSpot {
			set[r.File] = append(set[r.File], r.Spot)
		}
	}
	return len(set) > 0 && slices.ContainsFunc(d.currentView().Documents, func(doc *book.Document) bool {
		return slices.ContainsFunc(set[doc.Name], func(i int) bool {
			return i < len(doc.Spots) && (doc.Spots[i].Kind == book.SpokenTitle || doc.Spots[i].Kind == book.SpokenAuthor)
		})
	})
}
