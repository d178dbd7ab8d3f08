package ask

import (
	"slices"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/exchange"
	"dtbmeta/ui/internal/screen"
)

// catalogueChoice is the list of catalogues, with the address that a query would go to.
type catalogueChoice struct {
	shell   screen.Shell
	all     []exchange.Catalogue
	list    *kit.Select
	address *kit.Text
	remove  *kit.Button
	dialog  *dialog.Dialog
}

// Catalogue asks where to look up, above what is to be sent. The dialog stays open until search closes it, so that the user can try again.
func Catalogue(shell screen.Shell, sent fyne.CanvasObject, search func(in exchange.Catalogue, close func())) {
	c := &catalogueChoice{shell: shell, address: kit.NewSecondary("")}
	c.list = kit.Named(msg.T("lookup.catalogue"), kit.NewSelect(nil, func(int) { c.sync() }))
	c.list.SetPlaceHolder(msg.T("lookup.chooseCatalogue"))
	c.remove = kit.Named(msg.T("lookup.removeName"), kit.NewButton(msg.T("lookup.remove"), c.askRemove))
	add := kit.Named(msg.T("lookup.addTitle"), kit.NewButton(msg.T("lookup.add"), c.askAdd))
	start := func() {
		if in, ok := c.chosen(); ok {
			shell.Remember(func(s *settings.Settings) { s.Catalogue = in.Name() })
			search(in, c.dialog.Close)
		}
	}
	c.dialog = &dialog.Dialog{
		Title: msg.T("lookup.title"), WidthEm: 46,
		Content: layout.LooseColumn(layout.Column(kit.NewText(msg.T("lookup.catalogue")), layout.Bar(c.list, add, c.remove), c.address), sent),
		Actions: []dialog.Action{{Label: msg.T("lookup.search"), Default: true, Stay: true, Do: start}, dialog.CancelAction()},
	}
	c.load(shell.Settings().Catalogue)
}

// load lists the catalogues and selects one, which may be a bare address. No preset is chosen for the user.
func (c *catalogueChoice) load(selected string) {
	var all []exchange.Catalogue
	at := -1
	c.shell.Queue(func() (err error) {
		all, err = exchange.Catalogues()
		if wanted, unknown := exchange.FindCatalogue(selected); unknown == nil {
			if at = slices.Index(all, wanted); at < 0 {
				at, all = 0, slices.Insert(all, 0, wanted)
			}
		}
		return err
	}, func(err error) {
		labels := make([]string, len(all))
		for i, catalogue := range all {
			labels[i] = catalogue.Label()
		}
		c.all = all
		c.list.SetOptions(labels, at)
		dialog.Show(c.shell.Window(), c.dialog)
		if c.sync(); err != nil {
			dialog.Error(c.shell.Window(), msg.T("lookup.title"), err)
		}
	})
}

func (c *catalogueChoice) chosen() (exchange.Catalogue, bool) {
	if i := c.list.Selected(); i >= 0 && i < len(c.all) {
		return c.all[i], true
	}
	return exchange.Catalogue{}, false
}

func (c *catalogueChoice) sync() {
	in, ok := c.chosen()
	c.address.SetText(msg.T("lookup.nothingSent"))
	if ok {
		c.address.SetText(msg.T("lookup.goesTo", "server", in.Address()))
	}
	c.remove.SetEnabled(ok && in.Own())
	c.dialog.Button(0).SetEnabled(ok)
	layout.Relayout(c.dialog.Content)
}

func (c *catalogueChoice) askAdd() {
	name, address := kit.Named(msg.T("lookup.name"), kit.NewEntry()), kit.Named(msg.T("lookup.address"), kit.NewEntry())
	system := kit.Named(msg.T("lookup.system"), kit.NewRadioRow([]string{msg.T("lookup.koha"), "Alma"}, nil))
	system.SetSelected(0)
	box := &dialog.Dialog{Title: msg.T("lookup.addTitle"), WidthEm: 42, Content: layout.LooseColumn(
		layout.Column(kit.NewText(name.Name), name),
		layout.Column(kit.NewText(address.Name), address, kit.NewSecondary(msg.T("lookup.addressNote")).Small()),
		layout.Column(kit.NewText(system.Name), system),
	)}
	add := func() {
		called, where, alma := name.Text, address.Text, system.Selected() == 1
		c.shell.Queue(func() error { return exchange.AddCatalogue(called, where, alma) }, func(err error) {
			if err != nil {
				dialog.Error(c.shell.Window(), box.Title, err)
				return
			}
			box.Close()
			c.shell.Window().Focus(c.list)
			c.load(called)
		})
	}
	box.Actions = []dialog.Action{{Label: msg.T("lookup.keep"), Default: true, Stay: true, Do: add}, dialog.CancelAction()}
	dialog.Show(c.shell.Window(), box)
}

func (c *catalogueChoice) askRemove() {
	in, _ := c.chosen()
	remove := func() {
		c.shell.Remember(func(s *settings.Settings) { s.Catalogue = "" })
		c.shell.Window().Focus(c.list)
		c.shell.Queue(func() error { return exchange.RemoveCatalogue(in.Name()) }, func(err error) {
			// A bare address from the settings is in no list.
			if c.load(""); err != nil && in.Label() != in.Address() {
				dialog.Error(c.shell.Window(), msg.T("lookup.removeName"), err)
			}
		})
	}
	dialog.Ask(c.shell.Window(), msg.T("lookup.removeName"), msg.T("lookup.askRemove", "name", in.Label()),
		dialog.Action{Label: msg.T("lookup.remove"), Do: remove}, dialog.CancelAction())
}
