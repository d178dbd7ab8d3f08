package msg

import (
	"io/fs"
	"maps"
	"slices"

	"github.com/BurntSushi/toml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"

	"dtbmeta/assets"
)

// entry is one message in a file: a string, or a table of plural forms.
type entry struct{ message *i18n.Message }

// UnmarshalTOML has the signature that the TOML library asks for.
func (e *entry) UnmarshalTOML(data any) (err error) {
	e.message, err = i18n.NewMessage(data)
	return err
}

// load leaves out a file that cannot be read, which the package's tests report.
func load(tag language.Tag) *catalogue {
	c := &catalogue{tag: tag, messages: map[string]*i18n.Message{}}
	files, _ := fs.Glob(assets.Messages, "messages/"+tag.String()+"/*.toml")
	for _, file := range files {
		if messages, err := readFile(file); err == nil {
			maps.Copy(c.messages, messages)
		}
	}
	bundle := i18n.NewBundle(tag)
	// This fails only for a language with no plural rules, whose "other" forms are then used.
	_ = bundle.AddMessages(tag, slices.Collect(maps.Values(c.messages))...)
	c.localizer = i18n.NewLocalizer(bundle, tag.String())
	return c
}

func readFile(name string) (map[string]*i18n.Message, error) {
	var entries map[string]entry
	if _, err := toml.DecodeFS(assets.Messages, name, &entries); err != nil {
		return nil, err
	}
	messages := make(map[string]*i18n.Message, len(entries))
	for id, e := range entries {
		e.message.ID = id
		messages[id] = e.message
	}
	return messages, nil
}
