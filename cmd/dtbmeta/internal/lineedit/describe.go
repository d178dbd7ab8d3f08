package lineedit

import (
	"slices"
	"strconv"

	"dtbmeta/cmd/dtbmeta/internal/place"
	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
)

// kin returns the items of an item's field, or those of its name.
func (e *Editor) kin(item book.Item) []book.Item {
	f := e.draft.FieldOf(item)
	return slices.DeleteFunc(e.draft.Items(f), func(other book.Item) bool { return f == nil && other.Name != item.Name })
}

// labelOf gives an item the number that commands know it by, if its field has several.
func (e *Editor) labelOf(item book.Item) string {
	label, kin := place.Label(e.draft.FieldOf(item), item.Name), e.kin(item)
	at := slices.IndexFunc(kin, func(other book.Item) bool { return other.ID == item.ID })
	if len(kin) < 2 || at < 0 {
		return label
	}
	return msg.T("line.nth", "field", label, "number", strconv.Itoa(at+1), "count", strconv.Itoa(len(kin)))
}

// valueOf gives a language its name too, since a code is hard to make out by ear.
func (e *Editor) valueOf(item book.Item) string {
	f, value := e.draft.FieldOf(item), catalog.OneLine(item.Value)
	switch {
	case item.Blank():
		return msg.T("line.empty")
	case f == nil:
		return value
	case f.Kind == catalog.KindLanguage && f.Judge(value, "") == nil && catalog.LanguageName(value) != "":
		return msg.T("line.named", "value", f.Show(value), "name", catalog.LanguageName(value))
	}
	return f.Show(value)
}

func (e *Editor) sayItem(item book.Item) {
	e.say(msg.T("line.fact", "name", e.labelOf(item), "value", e.valueOf(item)))
}

func attrValue(name catalog.Attr, value string) string {
	roles := catalog.Roles()
	if at := slices.IndexFunc(roles, func(r catalog.Choice) bool { return r.Code == value }); name == catalog.AttrRole && at >= 0 {
		return msg.T("line.named", "value", value, "name", roles[at].Name)
	}
	return value
}

func describe(f check.Finding) string {
	return msg.T("line.finding", "severity", f.Label(), "subject", f.Subject(), "message", f.Text.String())
}

func (e *Editor) sayFixes(f check.Finding) {
	for _, fix := range f.Fixes {
		if fix.Safe {
			e.say(msg.T("cli.safeFix", "fix", fix.Label.String()))
		} else {
			e.say(msg.T("cli.possibleFix", "fix", fix.Label.String()))
		}
	}
}

// edit runs an edit, and says what it changed and which faults and consequences it brought.
// It reports whether the edit left the values as they were.
func (e *Editor) edit(change func() error) (same bool, err error) {
	d := e.draft
	items, findings := slices.Clone(d.All()), slices.Clone(d.Findings())
	uid, _ := d.UID()
	if err := change(); err != nil {
		return false, err
	}
	d.EndEdit()
	e.sayDifferences(items)
	now, _ := d.UID()
	if now.ID != uid.ID && now.ID != 0 && len(e.kin(now)) > 1 {
		e.say(msg.T("line.nowUnique", "value", now.Value))
	}
	e.sayFresh(findings)
	e.sayNotices(d.Notices())
	return now.ID == uid.ID && slices.EqualFunc(items, d.All(), book.Item.Equal), nil
}

// enter is edit for what the user typed, which must never go unanswered.
func (e *Editor) enter(change func() ([]msg.Text, error)) error {
	same, err := e.edit(func() error {
		notes, err := change()
		for _, note := range notes {
			// A doubt comes as a finding, with its fixes.
			if note.ID() != "assign.doubt" {
				e.say(note.String())
			}
		}
		return err
	})
	if same {
		e.say(msg.T("line.same"))
	}
	return err
}

func (e *Editor) sayDifferences(before []book.Item) {
	was := make(map[book.ItemID]book.Item, len(before))
	var stayed, stay []book.Item
	for _, old := range before {
		if _, there := e.draft.Item(old.ID); there {
			was[old.ID], stayed = old, append(stayed, old)
		} else {
			e.say(msg.T("line.removed", "field", place.Label(e.draft.FieldOf(old), old.Name), "value", e.valueOf(old)))
		}
	}
	for _, item := range e.draft.All() {
		old, existed := was[item.ID]
		moved := existed && stayed[len(stay)].ID != item.ID
		if existed {
			stay = append(stay, item)
		}
		if existed && old.Name != item.Name {
			e.say(msg.T("line.renamed", "old", old.Name, "new", item.Name))
		}
		if !existed || moved || old.Value != item.Value {
			e.say(msg.T("line.now", "field", e.labelOf(item), "value", e.valueOf(item)))
		}
		for _, attr := range old.Attrs {
			if item.Attr(attr.Name) == "" && attr.Value != "" && attr.Name != "id" {
				e.say(msg.T("line.attrRemoved", "field", e.labelOf(item), "attribute", string(attr.Name)))
			}
		}
		for _, attr := range item.Attrs {
			if old.Attr(attr.Name) != attr.Value && attr.Name != "id" {
				e.say(msg.T("line.attrNow", "field", e.labelOf(item), "attribute", string(attr.Name), "value", attrValue(attr.Name, attr.Value)))
			}
		}
	}
}

func (e *Editor) sayFresh(before []check.Finding) {
	for _, f := range e.draft.Findings() {
		if f.Weight() > check.Hint && !slices.ContainsFunc(before, f.Same) {
			e.say(describe(f))
			e.sayFixes(f)
		}
	}
}

// sayNotices gives each notice once for a book.
func (e *Editor) sayNotices(notices []draft.Notice) {
	for _, notice := range notices {
		if text := notice.Text.String(); !e.told[text] {
			e.told[text] = true
			e.say(msg.T("cli.note", "note", text))
		}
	}
}
