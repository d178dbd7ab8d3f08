package bulk

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
)

// withScope runs do on the selected books. A single one may be just where the cursor is, so then it asks.
func (j Jobs) withScope(title string, do func(indexes []int)) {
	selected, listed := j.shelf.Selected(), j.shelf.Listed()
	switch {
	case len(listed) == 0:
		j.shelf.Say(msg.T("shelf.noMatch"))
	case len(selected) > 1:
		do(selected)
	case len(selected) == 0 || len(listed) == 1:
		do(listed)
	default:
		choice := newScope(j)
		dialog.Show(j.shell.Window(), &dialog.Dialog{
			Title: title, Content: choice.radio,
			Actions: []dialog.Action{{Label: msg.T("dialog.continue"), Default: true, Do: func() { do(choice.indexes()) }}, dialog.CancelAction()},
		})
	}
}

// scope is the choice between the listed books and the selected ones.
type scope struct {
	radio            *kit.Radio
	listed, selected []int
}

func newScope(j Jobs) scope {
	s := scope{listed: j.shelf.Listed(), selected: j.shelf.Selected()}
	labels := []string{msg.N("shelf.allListed", len(s.listed))}
	if len(s.selected) > 0 && len(s.selected) < len(s.listed) {
		labels = append(labels, msg.N("shelf.onlySelected", len(s.selected)))
	}
	s.radio = kit.Named(msg.T("bulkEdit.books"), kit.NewRadioRow(labels, nil))
	s.radio.SetSelected(0)
	if len(labels) > 1 && len(s.selected) > 1 {
		s.radio.SetSelected(1)
	}
	return s
}

func (s scope) indexes() []int {
	if s.radio.Selected() == 1 {
		return s.selected
	}
	return s.listed
}
