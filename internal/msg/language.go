package msg

import (
	"io/fs"
	"sync"
	"sync/atomic"

	"github.com/jeandeaual/go-locale"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/language"

	"dtbmeta/assets"
)

// catalogue is the messages of one language.
type catalogue struct {
	tag       language.Tag
	messages  map[string]*i18n.Message
	localizer *i18n.Localizer
}

var (
	chosen  atomic.Pointer[catalogue]
	english = sync.OnceValue(func() *catalogue { return load(language.English) })
)

func current() *catalogue {
	if c := chosen.Load(); c != nil {
		return c
	}
	return english()
}

// Languages lists the languages that there are messages in, English first.
func Languages() []language.Tag {
	tags := []language.Tag{language.English}
	folders, _ := fs.ReadDir(assets.Messages, "messages")
	for _, folder := range folders {
		if tag, err := language.Parse(folder.Name()); err == nil && tag != language.English {
			tags = append(tags, tag)
		}
	}
	return tags
}

// Language returns the language in use.
func Language() language.Tag {
	if c := chosen.Load(); c != nil {
		return c.tag
	}
	return language.English
}

// Use chooses the language of all messages from a tag such as "fr". An empty
// tag follows the system. Where there is no translation, English is used.
func Use(tag string) {
	wanted := []string{tag}
	if tag == "" {
		wanted, _ = locale.GetLocales()
	}
	var tags []language.Tag
	for _, name := range wanted {
		if parsed, err := language.Parse(name); err == nil {
			tags = append(tags, parsed)
		}
	}
	offered := Languages()
	_, index, confidence := language.NewMatcher(offered).Match(tags...)
	if index == 0 || confidence < language.High {
		chosen.Store(nil)
		return
	}
	chosen.Store(load(offered[index]))
}

func (c *catalogue) translated(id string) (string, bool) {
	m, ok := c.messages[id]
	if !ok {
		return "", false
	}
	return m.Other, true
}

// wording falls back to English, and then to the id, so that a gap in a translation loses nothing.
func (c *catalogue) wording(t Text) string {
	m, ok := c.messages[t.id]
	switch {
	case !ok && c.tag != language.English:
		return english().wording(t)
	case !ok:
		return t.id
	case !t.counted:
		return m.Other
	}
	words, err := c.localizer.Localize(&i18n.LocalizeConfig{
		MessageID: t.id, PluralCount: t.count, TemplateParser: template.IdentityParser{},
	})
	if err != nil {
		return m.Other
	}
	return words
}
