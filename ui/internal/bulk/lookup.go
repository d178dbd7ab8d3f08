package bulk

import (
	"context"

	"dtbmeta/internal/kit"
	"dtbmeta/internal/msg"
	"dtbmeta/model/exchange"
	"dtbmeta/model/library"
	"dtbmeta/ui/internal/ask"
	"dtbmeta/ui/internal/screen"
)

// LookUp asks a catalogue about some books, and previews the sure matches as one bulk edit.
func (j Jobs) LookUp() {
	j.withScope(msg.T("lookup.title"), func(indexes []int) {
		ask.Catalogue(j.shell, kit.NewText(msg.N("lookup.sentOfEach", len(indexes))), func(in exchange.Catalogue, closeQuery func()) {
			rows, options := j.shelf.Rows(), j.options()
			screen.Task(j.shell, msg.T("lookup.title"), func(ctx context.Context, report func(library.Progress)) (*importJob, error) {
				sure, others, err := library.LookUp(ctx, rows.Books(indexes), in, options, report)
				if ctx.Err() != nil {
					return nil, nil
				}
				job := &importJob{source: in.Label(), Import: sure}
				job.Mode = exchange.Fill
				for _, l := range sure.Books {
					if index, ok := rows.Index(l); ok {
						job.indexes = append(job.indexes, index)
					}
				}
				for _, other := range others {
					job.notes = append(job.notes, other.String())
				}
				job.fields = job.Fields(ctx, rows.Books(job.indexes), options, report)
				return job, err
			}, func(job *importJob, stopped bool) {
				if !stopped {
					closeQuery()
					j.askImport(job, false)
				}
			})
		})
	})
}
