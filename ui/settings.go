package ui

import (
	"cmp"
	"os"
	"slices"
	"strconv"

	"golang.org/x/text/cases"
	"golang.org/x/text/language/display"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/kit/look"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/catalog"
)

var schemes = []look.Scheme{look.System, look.Light, look.Dark, look.HighContrast}

func (a *app) zoom() int { return cmp.Or(a.prefs.Zoom, 100) }

func (a *app) scheme() look.Scheme {
	return schemes[max(slices.Index(schemes, look.Scheme(a.prefs.Theme)), 0)]
}

func (a *app) setZoom(zoom int) {
	a.Remember(func(s *settings.Settings) { s.Zoom = zoom })
	a.window.Announce(msg.T("speak.zoom", "percent", strconv.Itoa(zoom)))
	look.SetTheme(a.scheme(), a.zoom())
}

func (a *app) themeItems() []kit.Command {
	items := make([]kit.Command, len(schemes))
	for i, scheme := range schemes {
		items[i] = kit.Command{
			Label: msg.T("theme." + string(scheme)), Checked: func() bool { return a.scheme() == scheme },
			Action: func() {
				a.Remember(func(s *settings.Settings) { s.Theme = string(scheme) })
				look.SetTheme(a.scheme(), a.zoom())
			},
		}
	}
	return items
}

func (a *app) useLanguage() { msg.Use(cmp.Or(os.Getenv("DTBMETA_LANG"), a.prefs.Language)) }

// languageItems names each language in itself, so that a user can find theirs from any other.
func (a *app) languageItems() []kit.Command {
	item := func(label, tag string) kit.Command {
		return kit.Command{Label: label, Checked: func() bool { return a.prefs.Language == tag }, Action: func() { a.setLanguage(tag) }}
	}
	items := []kit.Command{item(msg.T("theme.system"), "")}
	for _, tag := range msg.Languages() {
		items = append(items, item(cases.Title(tag).String(display.Self.Name(tag)), tag.String()))
	}
	return items
}

func (a *app) setLanguage(tag string) {
	a.Remember(func(s *settings.Settings) { s.Language = tag })
	msg.Use(tag)
	a.window.SetCommands(a.commands())
	if a.editor != nil {
		a.editor.Reword()
	}
	if a.library != nil {
		a.library.Rescan()
	}
	a.show()
}

func (a *app) showSettings() {
	name := kit.Named(msg.T("settings.name"), kit.NewEntry())
	name.SetTextSilently(a.prefs.User)
	name.SetPlaceHolder(settings.Settings{}.UserName())
	revision := kit.NewCheck(msg.T("settings.revision"), nil)
	revision.SetChecked(a.prefs.RaiseRevision)
	agency := kit.Named(msg.T("settings.agency"), kit.NewEntry())
	agency.SetTextSilently(a.prefs.Agency)
	speaks := kit.NewCheck(msg.T("settings.screenReader"), nil)
	speaks.SetChecked(!a.prefs.NoScreenReader)
	var shown *dialog.Dialog
	keep := func() {
		user, raise, code := catalog.OneLine(name.Text), revision.Checked(), catalog.OneLine(agency.Text)
		if err := settings.CheckAgency(code); err != nil {
			dialog.Error(a.window, msg.T("settings.agency"), err)
			return
		}
		shown.Close()
		silent := !speaks.Checked()
		a.Remember(func(s *settings.Settings) {
			s.User, s.RaiseRevision, s.Agency, s.NoScreenReader = user, raise, code, silent
		})
	}
	shown = dialog.Show(a.window, &dialog.Dialog{
		Title: msg.T("settings.title"), WidthEm: 38,
		Content: layout.LooseColumn(
			layout.Column(kit.NewText(msg.T("settings.name")), name, kit.NewSecondary(msg.T("settings.nameNote")).Small()),
			revision,
			layout.Column(kit.NewText(msg.T("settings.agency")), agency, kit.NewSecondary(msg.T("settings.agencyNote")).Small()),
			speaks,
			kit.NewSecondary(msg.T("settings.elsewhere")),
		),
		Actions: []dialog.Action{{Label: msg.T("dialog.apply"), Default: true, Stay: true, Do: keep}, dialog.CancelAction()},
	})
}
