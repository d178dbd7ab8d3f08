package ui

import (
	"slices"
	"strings"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/exchange"
)

// withTemplates gives the names of the user's templates.
func (a *app) withTemplates(use func(names []string)) {
	kit.Go(exchange.Templates, func(names []string, err error) {
		if err != nil {
			a.window.Error(msg.T("templates.failed"), err)
			return
		}
		use(names)
	})
}

func (a *app) chooseTemplate(chosen func(name string, record *exchange.Record)) {
	a.withTemplates(func(names []string) {
		if len(names) == 0 {
			a.window.Info(msg.T("templates.choose"), msg.T("templates.none"))
			return
		}
		load := func(i int) {
			kit.Go(func() (*exchange.Record, error) { return exchange.LoadTemplate(names[i]) }, func(r *exchange.Record, err error) {
				if err != nil {
					a.window.Error(msg.T("templates.failed"), err)
					return
				}
				chosen(names[i], r)
			})
		}
		a.pick(msg.T("templates.choose"), "", names, load, pickAction{msg.T("templates.delete"), func(i int) { a.deleteTemplate(names[i]) }})
	})
}

func (a *app) deleteTemplate(name string) {
	remove := func() {
		background(func() error { return exchange.DeleteTemplate(name) }, func(err error) {
			if err != nil {
				a.window.Error(msg.T("templates.failed"), err)
			}
		})
	}
	keep := kit.CancelAction()
	keep.Default = true
	a.window.Ask(msg.T("templates.delete"), msg.T("templates.deleteText", "name", name), kit.Action{Label: msg.T("templates.delete"), Do: remove}, keep)
}

func (e *editor) applyTemplate() {
	e.app.chooseTemplate(func(name string, record *exchange.Record) { e.previewImport(name, record, nil) })
}

func (e *editor) saveTemplate() { e.app.withTemplates(e.askTemplate) }

func (e *editor) askTemplate(existing []string) {
	offers := exchange.Portable(e.draft)
	name, remark := kit.NewEntry(), kit.NewSecondary("").Small()
	content := kit.Column(kit.NewText(msg.T("templates.name")), name, remark, kit.NewText(msg.T("templates.fields")))
	dialog := &kit.Dialog{Title: msg.T("templates.saveTitle"), Content: content, WidthEm: 46}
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
		dialog.Button(0).SetEnabled(typed != "" && len(chosen()) > 0)
		remark.SetText("")
		if slices.ContainsFunc(existing, func(other string) bool { return strings.EqualFold(other, typed) }) {
			remark.Set(msg.T("templates.replaces"), kit.ToneWarning)
		}
	}
	name.OnChanged = func(string) { judge() }
	for i, offer := range offers {
		ticks[i] = kit.NewCheck(msg.T("form.attribute", "attribute", offer.Label, "value", catalog.OneLine(strings.Join(offer.Values, "; "))), func(bool) { judge() })
		content.Add(ticks[i])
	}
	save := func() {
		typed, keys, d := catalog.OneLine(name.Text), chosen(), e.draft.Copy()
		background(func() error { return exchange.SaveTemplate(typed, d, keys) }, func(err error) {
			if err != nil {
				e.app.window.Error(msg.T("templates.failed"), err)
				return
			}
			e.say(msg.T("templates.saved", "name", typed))
		})
	}
	dialog.Actions = []kit.Action{{Label: msg.T("editor.save"), Default: true, Do: save}, kit.CancelAction()}
	e.app.window.ShowDialog(dialog)
	judge()
}
