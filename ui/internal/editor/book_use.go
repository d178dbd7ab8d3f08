package editor

import (
	"slices"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// HasLine reports whether the Book pane shows a line of text to use.
func (e *Editor) HasLine() bool {
	_, ok := e.book.line()
	return ok && e.book.box.Visible()
}

// UseLine asks which field is to have the chosen line of the book's text. The field that the user was last in comes first.
func (e *Editor) UseLine() {
	line, ok := e.book.line()
	if !ok {
		return
	}
	fields := slices.DeleteFunc(slices.Clone(e.draft.Schema().Fields), func(f *catalog.Field) bool { return f.Hidden || f.Section == catalog.Technical })
	current, _, _ := e.form.Current()
	if i := slices.Index(fields, current); i > 0 {
		fields = slices.Concat(fields[i:i+1], fields[:i], fields[i+1:])
	}
	var uses []draft.Assignment
	var labels []string
	for _, f := range fields {
		offer := func(action draft.Action, label string) {
			uses, labels = append(uses, draft.Assignment{Action: action, Name: f.Name, Values: []string{line}}), append(labels, label)
		}
		values := e.draft.Values(f.Key)
		if len(values) == 0 {
			offer(draft.Set, f.Label())
			continue
		}
		offer(draft.Set, msg.T("pane.useInstead", "field", f.Label(), "old", catalog.Brief(msg.List(values, 2))))
		if f.Repeats {
			offer(draft.Append, msg.T("pane.useBeside", "field", f.Label()))
		}
	}
	dialog.Pick(e.shell.Window(), msg.T("pane.useTitle"), msg.T("pane.useText", "line", catalog.Brief(line)), labels, func(i int) {
		// As with typing, a faulty value stays and has its finding.
		if _, err := e.draft.Assign(true, uses[i]); err != nil {
			dialog.Error(e.shell.Window(), msg.T("pane.useTitle"), err)
			return
		}
		e.did(msg.T("pane.used", "field", e.draft.Schema().Lookup(uses[i].Name).Label(), "line", catalog.Brief(line)))
	})
}
