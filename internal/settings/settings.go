// Package settings keeps the user's choices, which the window and the command share.
package settings

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/user"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
)

const (
	version   = 1
	maxRecent = 10
)

// Settings are the user's choices. The zero value of each is its default.
type Settings struct {
	Version int `toml:"version"`
	// Language is a tag such as "fr", or "" to follow the system.
	Language string `toml:"language"`
	// Profile is the Source of the chosen profile.
	Profile       string `toml:"profile"`
	User          string `toml:"user"`
	RaiseRevision bool   `toml:"raise_revision"`
	// Agency is the MARC code of the user's organisation, which exported records bear.
	Agency string `toml:"agency,omitempty"`
	// Catalogue is the name or address of the one that books are looked up in.
	Catalogue string `toml:"catalogue,omitempty"`

	// NoScreenReader keeps the window from offering itself to screen readers.
	NoScreenReader bool `toml:"no_screen_reader,omitempty"`

	Theme string `toml:"theme"`
	// Zoom is in per cent.
	Zoom   int `toml:"zoom,omitzero"`
	Width  int `toml:"width,omitzero"`
	Height int `toml:"height,omitzero"`
	// IgnoreWaivers does in the window what --no-waivers does.
	IgnoreWaivers bool `toml:"ignore_waivers,omitempty"`
	// Recent holds paths of books and libraries, the latest first.
	Recent []string `toml:"recent"`
	// Columns holds the keys of the fields that the library shows besides the usual ones.
	Columns []string `toml:"columns"`
}

// Load reads the settings. With an error it returns the defaults, which are fit for use.
func Load() (Settings, error) {
	file, err := userdir.Config("settings.toml")
	if err != nil {
		return Settings{}, nil // with no home folder there are no settings to miss
	}
	text, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return Settings{}, nil
	} else if err != nil {
		return Settings{}, msg.IO(file, err)
	}
	var s Settings
	err = toml.Unmarshal(text, &s)
	switch {
	case s.Version > version:
		return Settings{}, msg.Err("settings.newer", "file", file)
	case err != nil:
		return Settings{}, msg.Wrap(err, "settings.damaged", "file", file, "cause", err.Error())
	}
	return s, nil
}

var updating sync.Mutex

// Update changes the settings as they are on disk, so that another running
// program's choices survive. It never overwrites a file that it cannot read.
func Update(change func(*Settings)) error {
	updating.Lock()
	defer updating.Unlock()
	s, err := Load()
	if err != nil {
		return err
	}
	change(&s)
	s.Version = version
	file, err := userdir.Config("settings.toml")
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := toml.NewEncoder(&text).Encode(s); err != nil {
		return msg.IO(file, err)
	}
	return userdir.Write(file, text.Bytes())
}

// Remember puts a path at the top of the recent list.
func (s *Settings) Remember(path string) {
	if path != strings.ToValidUTF8(path, "") {
		return // TOML cannot hold it
	}
	others := slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
	s.Recent = append([]string{path}, others[:min(len(others), maxRecent-1)]...)
}

// UserName returns the name for stamps and verdicts: the user's own choice, or else the account's.
func (s Settings) UserName() string {
	if s.User == "" {
		return accountName()
	}
	return s.User
}

var accountName = sync.OnceValue(func() string {
	account, err := user.Current()
	if err != nil {
		return ""
	}
	return account.Username[strings.LastIndex(account.Username, `\`)+1:]
})

// agencyCode allows what the MARC list of organisations and ISIL do.
var agencyCode = regexp.MustCompile(`^[A-Za-z0-9/:-]{0,16}$`)

// CheckAgency says what is wrong with an agency's code, if anything.
func CheckAgency(code string) error {
	if !agencyCode.MatchString(code) {
		return msg.Err("setting.agency", "value", code)
	}
	return nil
}
