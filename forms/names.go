package forms

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/library"
)

// Suggestion is a value that is offered as the user types.
type Suggestion = kit.Suggestion

// SuggestNames lists a library's values of a field that match what is typed, each with its count.
// What has been typed in full is no suggestion, unless others stand beside it.
func SuggestNames(names *library.Names, key catalog.Key, typed string) (list []Suggestion) {
	found := names.Suggest(key, typed)
	if len(found) == 1 && found[0].Text == typed {
		return nil
	}
	for _, s := range found {
		list = append(list, Suggestion{Value: s.Text, Detail: msg.N("names.books", s.Books)})
	}
	return list
}

func newNameEditor(l *line) *textEditor {
	return newPickerEditor(l, kit.NewPicker(func(typed string) []kit.Suggestion {
		return SuggestNames(l.form().names(), l.row.field.Key, typed)
	}))
}
