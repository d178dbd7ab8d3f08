package exchange

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"dtbmeta/assets"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sru"
	"dtbmeta/model/internal/textfile"
)

const (
	cataloguesFile    = "catalogues.toml"
	cataloguesVersion = 1
)

// Catalogue is a library's catalogue that books can be looked up in.
type Catalogue struct {
	entry  catalogueEntry
	preset bool
}

type catalogueEntry struct {
	Name  string `toml:"name"`
	Label string `toml:"label,omitempty"`
	sru.Server
}

type catalogueList struct {
	Version int              `toml:"version"`
	Entries []catalogueEntry `toml:"catalogue"`
}

// Name is what FindCatalogue knows it by.
func (c Catalogue) Name() string { return c.entry.Name }

// Address is where queries go, without any password.
func (c Catalogue) Address() string { return c.entry.Address() }

// Own reports whether it is the user's, and not a preset.
func (c Catalogue) Own() bool { return !c.preset }

// Label returns the name for people, which says of a preset that it is untried.
func (c Catalogue) Label() string {
	switch {
	case c.preset:
		return msg.T("lookup.untried", "name", c.entry.Label)
	case c.entry.Name == c.entry.URL:
		return c.Address()
	}
	return cmp.Or(c.entry.Label, c.entry.Name)
}

// Catalogues lists the user's own, and then the presets that those do not replace. The presets come with an error too.
func Catalogues() ([]Catalogue, error) {
	own, err := ownCatalogues()
	var presets catalogueList
	_, _ = toml.Decode(assets.LibraryCatalogues, &presets) // the file is embedded, and a test reads it
	var all []Catalogue
	for i, e := range slices.Concat(own, presets.Entries) {
		if !slices.ContainsFunc(all, func(c Catalogue) bool { return c.entry.isNamed(e.Name) }) {
			all = append(all, Catalogue{e, i >= len(own)})
		}
	}
	return all, err
}

func (e catalogueEntry) isNamed(name string) bool {
	return strings.EqualFold(e.Name, strings.TrimSpace(name))
}

// FindCatalogue returns the catalogue of a name, or the one at a web address, which is asked as Koha is.
func FindCatalogue(name string) (Catalogue, error) {
	if name = strings.TrimSpace(name); strings.Contains(name, "://") {
		e := catalogueEntry{Name: name, Server: sru.Server{URL: name}}
		return Catalogue{entry: e}, e.check()
	}
	all, err := Catalogues()
	var names []string
	for _, c := range all {
		// A list that cannot be read may have replaced a preset.
		if names = append(names, c.Name()); c.entry.isNamed(name) && err == nil {
			return c, nil
		}
	}
	return Catalogue{}, cmp.Or(err, msg.Err("lookup.unknown", "name", name, "names", msg.List(names, len(names))))
}

func (e catalogueEntry) check() error {
	switch {
	case !e.Valid():
		return msg.Err("lookup.badAddress", "address", e.URL)
	case e.Name == "" || e.Name != e.URL && strings.Contains(e.Name, "://"):
		return msg.Err("lookup.badName")
	case e.System != "" && e.System != sru.Alma:
		return msg.Err("exchange.notOneOf", "value", e.System, "values", sru.Alma)
	}
	return nil
}

// AddCatalogue keeps a catalogue among the user's own, in place of any of that name. Alma has indexes of its own.
func AddCatalogue(name, address string, alma bool) error {
	e := catalogueEntry{Name: catalog.OneLine(name), Server: sru.Server{URL: catalog.OneLine(address)}}
	if alma {
		e.System = sru.Alma
	}
	own, err := ownCatalogues()
	if err = cmp.Or(err, e.check()); err != nil {
		return err
	}
	return keepCatalogues(append(slices.DeleteFunc(own, func(old catalogueEntry) bool { return old.isNamed(e.Name) }), e))
}

// RemoveCatalogue removes one of the user's own.
func RemoveCatalogue(name string) error {
	own, err := ownCatalogues()
	at := slices.IndexFunc(own, func(e catalogueEntry) bool { return e.isNamed(name) })
	if at < 0 {
		return cmp.Or(err, msg.Err("lookup.notOwn", "name", name))
	}
	return keepCatalogues(slices.Delete(own, at, at+1))
}

func ownCatalogues() ([]catalogueEntry, error) {
	file, err := userdir.Config(cataloguesFile)
	if err != nil {
		return nil, nil // with no home folder there are none
	}
	data, err := textfile.Read(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var list catalogueList
	found, err := toml.Decode(string(data), &list)
	if list.Version > cataloguesVersion {
		return nil, msg.Err("exchange.newer", "file", file)
	}
	if unknown := found.Undecoded(); err == nil && len(unknown) > 0 {
		err = msg.Err("lookup.unknownKey", "key", unknown[0].String())
	}
	for _, e := range list.Entries {
		err = cmp.Or(err, e.check())
	}
	if err != nil {
		return nil, msg.Wrap(err, "lookup.damagedList", "file", file, "cause", err.Error())
	}
	return list.Entries, nil
}

func keepCatalogues(own []catalogueEntry) error {
	file, err := userdir.Config(cataloguesFile)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := toml.NewEncoder(&text).Encode(catalogueList{cataloguesVersion, own}); err != nil {
		return msg.IO(file, err)
	}
	return userdir.Write(file, text.Bytes())
}
