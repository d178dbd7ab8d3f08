package ui

import (
	"dtbmeta/internal/kit"
	"dtbmeta/internal/settings"
	"dtbmeta/model/draft"
	"dtbmeta/ui/internal/editor"
	"dtbmeta/ui/internal/shelf"
)

// verdictCommand decides on the open book, or else on the one under the library's cursor.
func (a *app) verdictCommand(id, label string, key kit.Key, decision draft.Decision, withNote bool) kit.Command {
	c := a.onEither(id, label, key, func(e *editor.Editor) { e.Decide(decision, withNote) }, func(v *shelf.Shelf) { v.Decide(decision, withNote) })
	c.Enabled = func() bool { return a.editor != nil && a.editor.CanJudge() || a.inLibrary() && a.library.HasBooks() }
	return c
}

func (a *app) waiveCommand(id, label string, key kit.Key) kit.Command {
	c := a.onEither(id, label, key, (*editor.Editor).Waive, (*shelf.Shelf).Waive)
	c.Enabled = func() bool {
		return a.editor != nil && a.editor.CanJudge() && a.editor.HasFindings() || a.inLibrary() && a.library.CanWaive()
	}
	return c
}

func (a *app) ignoresWaivers() bool { return a.Settings().IgnoreWaivers }

func (a *app) toggleWaivers() {
	ignore := !a.ignoresWaivers()
	a.Remember(func(s *settings.Settings) { s.IgnoreWaivers = ignore })
	if a.editor != nil {
		a.editor.IgnoreWaivers(ignore)
	}
	if a.library != nil {
		a.library.Rescan()
	}
}
