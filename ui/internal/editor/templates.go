package editor

import (
	"slices"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/speech"
	"dtbmeta/model/catalog"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/ask"
)

// ApplyTemplate previews a template in the book.
func (e *Editor) ApplyTemplate() {
	ask.Template(e.shell, func(name string, record *exchange.Record) { e.previewImport(name, record, nil) })
}

// SaveTemplate keeps some of the book's values as a template.
func (e *Editor) SaveTemplate() { ask.WithTemplates(e.shell, e.askTemplate) }

func (e *Editor) askTemplate(existing []string) {
	offers := exchange.Portable(e.draft)
	name, remark := kit.Named(msg.T("templates.name"), kit.NewEntry()), kit.NewSecondary("").Small()
	content := layout.Column(kit.NewText(msg.T("templates.name")), name, remark, kit.NewText(msg.T("templates.fields")))
	box := &dialog.Dialog{Title: msg.T("templates.saveTitle"), Content: content, WidthEm: 46}
	ticks := make([]*kit.Check, len(offers))
	chosen := func() (keys []catalog.Key) {
		for i, tick := range ticks {
			if tick.Checked() {
				keys = append(keys, offers[i].Key)
			}
		}
		return keys
	}
	judge := func() {
		typed := catalog.OneLine(name.Text)
		box.Button(0).SetEnabled(typed != "" && len(chosen()) > 0)
		remark.SetText("")
		if slices.ContainsFunc(existing, func(other string) bool { return strings.EqualFold(other, typed) }) {
			remark.Set(msg.T("templates.replaces"), kit.ToneWarning)
		}
	}
	name.OnDescribe = func(n *speech.Node) { n.Description = remark.Text() }
	name.OnChanged = func(string) { judge() }
	for i, offer := range offers {
		ticks[i] = kit.NewCheck(msg.T("form.attribute", "attribute", offer.Label, "value", catalog.OneLine(strings.Join(offer.Values, "; "))), func(bool) { judge() })
		content.Add(ticks[i])
	}
	save := func() {
		typed, keys, d := catalog.OneLine(name.Text), chosen(), e.draft.Copy()
		kit.Do(func() error { return exchange.SaveTemplate(typed, d, keys) }, func(err error) {
			if err != nil {
				dialog.Error(e.shell.Window(), msg.T("templates.failed"), err)
				return
			}
			e.say(msg.T("templates.saved", "name", typed))
		})
	}
	box.Actions = []dialog.Action{{Label: msg.T("editor.save"), Default: true, Do: save}, dialog.CancelAction()}
	dialog.Show(e.shell.Window(), box)
	judge()
}
