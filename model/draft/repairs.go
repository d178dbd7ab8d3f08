package draft

import (
	"slices"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/internal/private"
)

// NotUTF8 lists the files that ConvertToUTF8 would change. It needs the Contents.
func (d *Draft) NotUTF8() []string {
	var names []string
	for _, doc := range d.notUTF8() {
		names = append(names, d.Book().ShortName(doc))
	}
	return names
}

func (d *Draft) notUTF8() []*book.Document {
	return slices.DeleteFunc(slices.Clone(d.currentView().Documents), func(doc *book.Document) bool {
		return doc.Encoding == "utf-8" && !doc.Lossy && !slices.ContainsFunc(d.state.Labels(doc), doc.Misnames)
	})
}

// ConvertToUTF8 has every markup file written in UTF-8 and declared so, as one undo step. It needs the Contents.
// It refuses while any file's encoding is in doubt, since converting would make a wrong reading permanent.
func (d *Draft) ConvertToUTF8() error {
	var repairs []book.Repair
	for _, doc := range d.notUTF8() {
		switch file := d.Book().ShortName(doc); {
		case doc.MostlyUTF8:
			return msg.Err("convert.strays", "file", file)
		case doc.Lossy:
			return msg.Err("convert.lossy", "file", file, "encoding", doc.Encoding)
		case doc.Guessed:
			return msg.Err("convert.guessed", "file", file, "encoding", doc.Encoding, "sample", private.Of(doc).Doubt.Sample)
		case private.Of(doc).Doubt != nil:
			return msg.Err("convert.overruled", "file", file, "encoding", doc.Encoding, "likelier", private.Of(doc).Doubt.Likelier)
		}
		repairs = append(repairs, book.Repair{Kind: book.ConvertToUTF8, File: doc.Name})
	}
	d.change(Step{Label: msg.New("step.convert")}, func() { d.state.Repair(repairs...) })
	return nil
}
