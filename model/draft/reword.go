package draft

import "dtbmeta/model/check"

// Reword has the findings worded afresh, after a change of language.
func (d *Draft) Reword() { d.checker, d.checked = check.Checker{}, false }
