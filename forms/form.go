// Package forms turns the field catalogue into a form of Fyne widgets that edits a draft.
//
// The form is built once. After each edit, Sync compares it with the draft and
// touches only what differs, so that a keystroke redraws one row.
package forms

import (
	"fyne.io/fyne/v2"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/layout"
	"dtbmeta/internal/loose"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
)

// Form is the fields of one book.
type Form struct {
	// OnEdit runs after each edit that is made in the form, and when a value is left. It must call Sync.
	OnEdit func()
	// OnFocus runs when a field takes the focus. The field is nil among the other items.
	OnFocus func(*catalog.Field)

	window   *kit.Window
	draft    *draft.Draft
	box      *fyne.Container
	sections []*section
	noMatch  *kit.Text
	filter   string
	// names is nil unless the book was opened from a library.
	names func() *library.Names

	// current is the line that has, or last had, the focus.
	current *line
	// typing is set while the value there is being typed.
	typing bool
	// narrow is set when messages must wrap to be read.
	narrow bool
	// reshaped is set when something has been shown, hidden, added or removed.
	reshaped  bool
	explained explanation
}

// New builds the form of a draft. It must be built again when the profile or the language changes.
func New(window *kit.Window, d *draft.Draft) *Form { return NewSuggesting(window, d, nil) }

// NewSuggesting is New for a form that suggests a library's names as the user types. It asks for
// them at each keystroke, so they may come later, or change.
func NewSuggesting(window *kit.Window, d *draft.Draft, names func() *library.Names) *Form {
	f := &Form{window: window, draft: d, names: names, noMatch: kit.NewSecondary(msg.T("form.noMatch"))}
	for _, name := range catalog.Sections() {
		s := newSection(f, name.Label())
		for _, field := range d.Schema().Fields {
			if field.Section == name {
				s.rows = append(s.rows, &row{form: f, field: field})
			}
		}
		if len(s.rows) > 0 {
			f.sections = append(f.sections, s)
		}
	}
	others := newSection(f, msg.T("form.others"))
	others.rows = []*row{{form: f}}
	f.sections = append(f.sections, others)

	f.box = layout.LooseColumn(f.noMatch)
	for _, s := range f.sections {
		f.box.Objects = append(f.box.Objects, s.box)
	}
	f.Sync()
	return f
}

// Object returns the form, to be put in a scroller.
func (f *Form) Object() fyne.CanvasObject { return f.box }

// SetDraft shows a fresh draft of the same book under the same profile, and keeps the user's place.
func (f *Form) SetDraft(d *draft.Draft) { f.draft, f.typing = d, false }

// Filter shows only the fields whose label, name or value holds the text.
func (f *Form) Filter(text string) {
	f.filter = loose.Fold(text)
	f.Sync()
	f.window.AnnounceAtRest(f.matches)
}

// SetNarrow lets messages wrap, for when the list of findings is out of sight.
// Otherwise each keeps to one line, so that rows never jump.
func (f *Form) SetNarrow(narrow bool) {
	if f.narrow != narrow {
		f.narrow, f.reshaped = narrow, true
		f.Sync()
	}
}

// Unfinished reports whether a finding is about the value being typed, and more typing could mend it.
func (f *Form) Unfinished(finding check.Finding) bool {
	return f.typing && finding.Unfinished && finding.Item != 0 && finding.Item == f.current.item.ID
}

// snapshot is the draft sorted for one pass over the rows. Under nil is what belongs to no field.
type snapshot struct {
	items    map[*catalog.Field][]book.Item
	findings map[*catalog.Field][]check.Finding
	notices  map[*catalog.Field]msg.Text
	uid      book.ItemID
}

// Sync brings the form in line with its draft.
func (f *Form) Sync() {
	d := f.draft
	uid, _ := d.UID()
	now := snapshot{map[*catalog.Field][]book.Item{}, map[*catalog.Field][]check.Finding{}, map[*catalog.Field]msg.Text{}, uid.ID}
	for _, item := range d.All() {
		field := d.FieldOf(item)
		now.items[field] = append(now.items[field], item)
	}
	for _, finding := range d.Findings() {
		now.findings[finding.Field] = append(now.findings[finding.Field], finding)
	}
	for _, notice := range d.Notices() {
		if notice.Field != nil {
			now.notices[notice.Field] = notice.Text
		}
	}
	anything := false
	for _, s := range f.sections {
		anything = s.sync(now) || anything
	}
	f.show(f.noMatch, !anything)
	if f.reshaped {
		f.reshaped = false
		layout.Relayout(f.box)
	}
}

func (f *Form) show(o fyne.CanvasObject, visible bool) {
	f.reshaped = layout.SetVisible(o, visible) || f.reshaped
}

func (f *Form) edited() {
	if f.OnEdit != nil {
		f.OnEdit()
	}
}

func (f *Form) enter(l *line) {
	f.current, f.typing = l, false
	l.row.pinned = true
	if f.OnFocus != nil {
		f.OnFocus(l.row.field)
	}
}

// Commit ends the typing that is under way, as leaving the value does. Call it before a command works on the draft.
func (f *Form) Commit() {
	if f.current != nil {
		f.current.commitName()
	}
	f.draft.EndEdit()
	if f.typing {
		f.typing = false
		f.edited()
	}
}
