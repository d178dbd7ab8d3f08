package bulk

import (
	"context"

	"dtbmeta/internal/kit/dialog"
	"dtbmeta/internal/msg"
	"dtbmeta/model/check"
	"dtbmeta/model/draft"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/screen"
)

// WriteTags previews the tagging of some books' MP3 files.
func (j Jobs) WriteTags() {
	label := msg.T("tags.step")
	j.withScope(label, func(indexes []int) { j.previewBulk(label, library.WriteTags, indexes, nil) })
}

// CheckAudio reads all the audio of some books, and lists the faults that their rows do not count.
func (j Jobs) CheckAudio() {
	title := msg.T("audioWindow.checking")
	j.withScope(title, func(indexes []int) {
		books, options := j.shelf.Rows().Books(indexes), j.options()
		screen.Task(j.shell, title, func(ctx context.Context, report func(library.Progress)) (faults []string, _ error) {
			for r := range library.Load(ctx, books, options, func(d *draft.Draft) ([]check.Finding, error) { return d.CheckAudio(ctx) }) {
				if report(r.Progress); r.Err != nil && ctx.Err() == nil {
					faults = append(faults, r.Err.Error())
				}
				for _, f := range r.Value {
					faults = append(faults, msg.T("audioWindow.inBook", "path", r.Location.Path(), "text", f.Text.String()))
				}
			}
			return faults, nil
		}, func(faults []string, stopped bool) {
			said := msg.T("audio.deepSound")
			if stopped {
				said = msg.T("audioWindow.stopped")
			} else if len(faults) > 0 {
				said = msg.T("audio.deepFaults")
			}
			if j.shelf.Say(said); len(faults) > 0 {
				screen.ShowProblems(j.shell, title, said, faults)
			} else if !stopped {
				dialog.Info(j.shell.Window(), title, said)
			}
		})
	})
}
