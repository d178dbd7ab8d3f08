package editor

import (
	"context"
	"slices"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
)

// ChooseEncoding previews the book's text in any encoding, and reopens it in the one chosen.
func (e *Editor) ChooseEncoding() {
	encodings, current, l := book.Encodings(), e.draft.Book().Main.Encoding, e.Location()
	// Where the metadata is plain, the dialog opens on the encoding of a file that is in doubt.
	if c := e.draft.Contents(); c != nil && e.draft.Book().Main.Plain {
		if i := slices.IndexFunc(c.Documents, func(d *book.Document) bool { return d.Guessed }); i >= 0 {
			current = c.Documents[i].Encoding
		}
	}
	if !slices.Contains(encodings, current) {
		encodings = append(encodings, current)
	}
	labels := make([]string, len(encodings))
	for i, name := range encodings {
		labels[i] = encodingLabel(name)
	}
	preview := kit.NewScroll(layout.Column()).ReadAs(msg.T("bulkEdit.preview"))
	var list *kit.Select
	show := func(index int) {
		read := func() (book.EncodingPreview, error) {
			return book.PreviewEncoding(context.Background(), l, encodings[index])
		}
		kit.Go(read, func(p book.EncodingPreview, err error) {
			if index != list.Selected() {
				return
			}
			lines, texts := layout.Column(), encodingPreview(p, err)
			e.shell.Window().Announce(texts[0].Text())
			for _, line := range texts {
				lines.Add(line)
			}
			preview.SetContent(layout.Card(lines))
		})
	}
	list = kit.Named(msg.T("speak.encoding"), kit.NewSelect(labels, show))
	list.SetSelected(slices.Index(encodings, current))
	show(list.Selected())
	reopen := func() {
		options := e.draft.Options()
		options.Encoding = encodings[list.Selected()]
		e.reopen(options, msg.T("encoding.done", "encoding", options.Encoding))
	}
	dialog.Show(e.shell.Window(), &dialog.Dialog{
		Title: msg.T("encoding.title"), Tall: true, WidthEm: 50,
		Content: layout.Page(layout.Column(kit.NewText(msg.T("encoding.text")), layout.Width(28, list)), preview, nil),
		Actions: []dialog.Action{{Label: msg.T("encoding.reopen"), Default: true, Do: reopen}, dialog.CancelAction()},
	})
}

// scripts names, by message, the writing that each encoding is for.
var scripts = map[string]string{
	"script.unicode": "utf-8 utf-16le utf-16be", "script.western": "windows-1252 iso-8859-1 iso-8859-15 macintosh ibm850",
	"script.central": "windows-1250 iso-8859-2", "script.cyrillic": "windows-1251 koi8-r koi8-u ibm866 iso-8859-5", "script.greek": "windows-1253 iso-8859-7",
	"script.turkish": "windows-1254", "script.hebrew": "windows-1255", "script.arabic": "windows-1256 iso-8859-6",
	"script.baltic": "windows-1257", "script.vietnamese": "windows-1258", "script.thai": "windows-874",
	"script.japanese": "shift_jis euc-jp iso-2022-jp", "script.korean": "euc-kr", "script.chinese": "gbk gb18030 big5",
}

func encodingLabel(name string) string {
	for id, names := range scripts {
		if slices.Contains(strings.Fields(names), name) {
			return msg.T("encoding.choice", "script", msg.T(id), "name", name)
		}
	}
	return name
}

// encodingPreview shows the values that an encoding makes a difference to.
func encodingPreview(p book.EncodingPreview, err error) []*kit.Text {
	if err != nil {
		return []*kit.Text{kit.NewText(msg.T("encoding.unfit")).Toned(kit.ToneError)}
	}
	var lines []*kit.Text
	if p.Lossy {
		lines = append(lines, kit.NewText(msg.T("encoding.lossy")).Toned(kit.ToneError))
	}
	for _, line := range p.Lines {
		lines = append(lines, kit.NewText(line))
	}
	if len(p.Lines) == 0 {
		lines = append(lines, kit.NewSecondary(msg.T("encoding.plain")))
	}
	return lines
}

// ConvertToUTF8 offers to write the whole book in UTF-8 at the next save.
func (e *Editor) ConvertToUTF8() {
	files := e.draft.NotUTF8()
	if len(files) == 0 {
		e.say(msg.T("utf8.already"))
		return
	}
	convert := func() {
		if err := e.draft.ConvertToUTF8(); err != nil {
			dialog.Error(e.shell.Window(), msg.T("utf8.title"), err)
			return
		}
		e.did(msg.T("utf8.done"))
	}
	dialog.Ask(e.shell.Window(), msg.T("utf8.title"), msg.N("utf8.text", len(files), "names", msg.List(files, 4), "encoding", e.draft.Encoding()),
		dialog.Action{Label: msg.T("utf8.do"), Default: true, Do: convert}, dialog.CancelAction())
}
