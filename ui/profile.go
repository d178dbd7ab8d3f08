package ui

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"dtbmeta/assets"
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/catalog"
)

// findProfiles lists the profiles in the user's folder. One
// with a mistake is left out here, and explains itself when it is chosen as a file.
func (a *app) findProfiles() {
	kit.Go(func() ([]*catalog.Profile, error) {
		var profiles []*catalog.Profile
		folder, err := userdir.Config("profiles")
		if err != nil {
			return profiles, nil
		}
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) != ".toml" {
				continue
			}
			if p, err := catalog.LoadProfile(filepath.Join(folder, entry.Name())); err == nil {
				profiles = append(profiles, p)
			}
		}
		return profiles, nil
	}, func(profiles []*catalog.Profile, _ error) { a.profiles = profiles })
}

func (a *app) profileItems() []kit.Command {
	inUse := func(p *catalog.Profile) bool { return p.Source == a.profile.Source }
	if !slices.ContainsFunc(slices.Concat(catalog.BuiltIn(), a.profiles), inUse) {
		a.profiles = append(a.profiles, a.profile)
	}
	var items []kit.Command
	for _, p := range slices.Concat(catalog.BuiltIn(), a.profiles) {
		items = append(items, kit.Command{Label: p.Name, Checked: func() bool { return inUse(p) }, Action: func() { a.loadProfile(p.Source) }})
	}
	fromFile := func() {
		a.ChooseFile(dialog.FileRequest{Kind: dialog.OpenFile, Title: msg.T("profile.choose"), Extensions: []string{"toml"}}, a.loadProfile)
	}
	return append(items,
		kit.Command{Label: msg.T("profile.fromFile"), Action: fromFile, Divider: true},
		kit.Command{Label: msg.T("profile.start"), Action: a.saveExampleProfile})
}

// loadProfile reads a profile's file anew each time, so that choosing it again takes in an edit.
func (a *app) loadProfile(source string) {
	kit.Go(func() (*catalog.Profile, error) { return catalog.LoadProfile(source) }, func(p *catalog.Profile, err error) {
		if err != nil {
			dialog.Error(a.window, msg.T("profile.failed"), err)
			return
		}
		a.profile = p
		a.Remember(func(s *settings.Settings) { s.Profile = p.Source })
		if a.editor != nil {
			a.editor.UseProfile(p)
		}
		if a.library != nil {
			a.library.Rescan()
		}
		a.show()
		a.window.Announce(msg.T("editor.profile", "name", p.Name))
	})
}

func (a *app) saveExampleProfile() {
	request := dialog.FileRequest{Kind: dialog.SaveFile, Title: msg.T("profile.startTitle"), Name: "profile.toml", Extensions: []string{"toml"}}
	a.ChooseFile(request, func(path string) {
		kit.Do(func() error {
			text, err := fs.ReadFile(assets.Profiles, "profiles/example.toml")
			if err == nil {
				err = os.WriteFile(path, text, 0o666)
			}
			return msg.IO(path, err)
		}, func(err error) {
			if err != nil {
				dialog.Error(a.window, "", err)
				return
			}
			dialog.Info(a.window, msg.T("profile.startTitle"), msg.T("profile.started", "path", path))
		})
	})
}
