package ask

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/screen"
)

// WithTemplates gives the names of the user's templates.
func WithTemplates(shell screen.Shell, use func(names []string)) {
	kit.Go(exchange.Templates, func(names []string, err error) {
		if err != nil {
			dialog.Error(shell.Window(), msg.T("templates.failed"), err)
			return
		}
		use(names)
	})
}

// Template asks for one of the user's templates, and gives its record.
func Template(shell screen.Shell, chosen func(name string, record *exchange.Record)) {
	WithTemplates(shell, func(names []string) {
		if len(names) == 0 {
			dialog.Info(shell.Window(), msg.T("templates.choose"), msg.T("templates.none"))
			return
		}
		load := func(i int) {
			kit.Go(func() (*exchange.Record, error) { return exchange.LoadTemplate(names[i]) }, func(r *exchange.Record, err error) {
				if err != nil {
					dialog.Error(shell.Window(), msg.T("templates.failed"), err)
					return
				}
				chosen(names[i], r)
			})
		}
		dialog.Pick(shell.Window(), msg.T("templates.choose"), "", names, load, dialog.PickAction{Label: msg.T("templates.delete"), Do: func(i int) { deleteTemplate(shell, names[i]) }})
	})
}

func deleteTemplate(shell screen.Shell, name string) {
	remove := func() {
		kit.Do(func() error { return exchange.DeleteTemplate(name) }, func(err error) {
			if err != nil {
				dialog.Error(shell.Window(), msg.T("templates.failed"), err)
			}
		})
	}
	keep := dialog.CancelAction()
	keep.Default = true
	dialog.Ask(shell.Window(), msg.T("templates.delete"), msg.T("templates.deleteText", "name", name), dialog.Action{Label: msg.T("templates.delete"), Do: remove}, keep)
}
