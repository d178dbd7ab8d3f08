package forms

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// attributes is the panel below a line that edits its scheme, role and the like. It is built when first opened.
type attributes struct {
	line    *line
	box     *fyne.Container
	entries map[catalog.Attr]*kit.Entry
}

func (a *attributes) allowed() []catalog.Attr {
	if f := a.line.row.field; f != nil {
		return f.Attrs
	}
	return a.line.form().draft.Schema().OtherAttrs()
}

func (l *line) toggleAttributes() {
	a, f := l.attributes, l.form()
	if a.entries == nil {
		a.build()
	}
	opening := !a.box.Visible()
	f.show(a.box, opening)
	f.Sync()
	if opening {
		f.window.Focus(layout.FirstFocusable(a.box))
	} else {
		f.window.Focus(l.editor.control())
	}
}

func (a *attributes) build() {
	a.entries = map[catalog.Attr]*kit.Entry{}
	rows := layout.Column()
	for _, attr := range a.allowed() {
		entry, object := attributeEntry(attr)
		a.line.watchAs(&entry.Hooks, func(field string) string { return msg.T("speak.attribute", "attribute", attr.Label(), "field", field) })
		entry.OnChanged = func(text string) {
			f := a.line.form()
			f.draft.TypeAttr(a.line.item.ID, attr, storedAttribute(attr, text))
			f.typing = true
			f.edited()
		}
		a.entries[attr] = entry
		rows.Objects = append(rows.Objects, layout.Labelled(12, kit.NewText(attr.Label()), layout.Width(24, object)))
	}
	a.box.Objects = []fyne.CanvasObject{layout.Card(rows), kit.NewSecondary("").Small()}
}

func attributeEntry(attr catalog.Attr) (*kit.Entry, fyne.CanvasObject) {
	var picker *kit.Picker
	switch attr {
	case catalog.AttrRole:
		picker = kit.NewPicker(suggestRoles)
	case catalog.AttrLang:
		picker = kit.NewPicker(suggestLanguages)
	case catalog.AttrScheme:
		picker = kit.NewPicker(suggestFrom([]string{"ISBN", "ISSN", "DOI", "URN", "DTB"}))
	case catalog.AttrEvent:
		picker = kit.NewPicker(suggestFrom([]string{"creation", "publication", "modification"}))
	default:
		entry := kit.NewEntry()
		return entry, entry
	}
	return &picker.Entry, picker
}

func suggestRoles(typed string) []kit.Suggestion {
	var list []kit.Suggestion
	for _, role := range catalog.Roles() {
		if strings.Contains(loose.Fold(role.Name+" "+role.Code), loose.Fold(typed)) {
			list = append(list, kit.Suggestion{Value: role.Name, Detail: role.Code})
		}
	}
	return list
}

// storedAttribute and shownAttribute let a role be edited by its name, and stored as its code.
func storedAttribute(attr catalog.Attr, text string) string {
	if code, ok := catalog.RoleCode(catalog.OneLine(text)); ok && attr == catalog.AttrRole {
		return code
	}
	return catalog.OneLine(text)
}

func shownAttribute(attr catalog.Attr, value string) string {
	if attr == catalog.AttrRole {
		for _, role := range catalog.Roles() {
			if role.Code == value {
				return role.Name
			}
		}
	}
	return catalog.OneLine(value)
}

func (a *attributes) sync() {
	if a.line.item.ID == 0 {
		a.line.form().show(a.box, false)
	}
	for attr, entry := range a.entries {
		value := a.line.item.Attr(attr)
		if !a.line.form().typing || storedAttribute(attr, entry.Text) != value {
			entry.SetTextSilently(shownAttribute(attr, value))
		}
	}
}

// summary words the attributes for the message line, while the panel is closed.
func (a *attributes) summary() string {
	if a.box.Visible() || len(a.line.item.Attrs) == 0 {
		return ""
	}
	var parts []string
	for _, attr := range a.allowed() {
		if value := shownAttribute(attr, a.line.item.Attr(attr)); value != "" {
			if attr == catalog.AttrLang {
				value = cmp.Or(catalog.LanguageName(value), value)
			}
			parts = append(parts, msg.T("form.attribute", "attribute", attr.Label(), "value", value))
		}
	}
	return strings.Join(parts, " · ")
}
