package draft

import "dtbmeta/model/check"

// Reword has the findings worded afresh, after a change of language.
func (d *Draft) Reword() { d.checker, d.checked = check.Checker{}, false }

// Copy returns a draft with the same edits and no undo history, which another goroutine may use.
func (d *Draft) Copy() *Draft {
	state := *d.state
	state.Edits = state.Clone()
	return &Draft{state: &state, contents: d.contents}
}
