package forms

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// languageEditor finds a language by its name or code, and names the one that is there.
type languageEditor struct {
	*shortEditor
	// named is the value whose name is shown, as naming one is too slow to repeat at every keystroke.
	named string
}

func newLanguageEditor(l *line) *languageEditor {
	picker := kit.NewPicker(suggestLanguages)
	picker.PickFirst = true
	picker.SetPlaceHolder(msg.T("form.languagePrompt"))
	text := newPickerEditor(l, picker)
	// Where a profile shows "ger", that is also how "de" is typed.
	text.stored = func(typed string) string {
		typed = catalog.OneLine(typed)
		if len(typed) != 3 {
			return typed
		}
		if tag, ok := catalog.ReadLanguage(typed); ok && l.row.field.Show(tag) == typed {
			return tag
		}
		return typed
	}
	return &languageEditor{shortEditor: shortened(text)}
}

func (e *languageEditor) show(now snapshot) {
	e.textEditor.show(now)
	if value := e.line.item.Value; value != e.named || value == "" {
		e.named = value
		name := ""
		if value != "" {
			name = catalog.LanguageName(catalog.OneLine(value))
		}
		e.line.setBeside(e.beside, name)
	}
}

func suggestLanguages(typed string) []kit.Suggestion {
	var list []kit.Suggestion
	for _, language := range catalog.SearchLanguages(typed, 250) {
		list = append(list, kit.Suggestion{Value: language.Code, Label: language.Name, Detail: language.Code})
	}
	return list
}
